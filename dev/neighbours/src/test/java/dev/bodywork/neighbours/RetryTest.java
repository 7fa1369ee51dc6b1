package dev.bodywork.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Capability;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import io.github.resilience4j.feign.FeignDecorators;
import io.github.resilience4j.feign.Resilience4jFeign;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A retry from outside Feign calls the method again, with the arguments that the first used. */
class RetryTest {
  @AutoClose final Loopback server = new Loopback();

  interface Store {
    @RequestLine("POST /")
    void bytes(InputStream body);

    @RequestLine("POST /")
    void part(@Param("file") InputStream file);

    @RequestLine("POST /")
    void elements(Iterator<Integer> numbers);

    @RequestLine("POST /")
    void elements(Stream<Integer> numbers);

    @RequestLine("POST /")
    void payload(Payload body);

    @RequestLine("POST /")
    void file(Path file);
  }

  @BeforeEach
  void failOnce() {
    server.handle(
        exchange ->
            server.record(exchange, server.requests().isEmpty() ? 503 : 200, null, new byte[0]));
  }

  static Stream<Arguments> oneShots() {
    Stream<Named<Consumer<Store>>> calls =
        Stream.of(
            Named.of("stream", store -> store.bytes(hello())),
            Named.of("sequence", store -> store.bytes(new SequenceInputStream(hello(), hello()))),
            Named.of("part", store -> store.part(hello())),
            Named.of("iterator", store -> store.elements(List.of(1, 2).iterator())),
            Named.of("Stream", store -> store.elements(Stream.of(1, 2))),
            Named.of("payload", store -> store.payload(Payload.of(hello(), MediaType.TEXT))),
            Named.of("sized", store -> store.payload(Payload.of(hello(), 5, MediaType.TEXT))));
    return calls.flatMap(call -> Stream.of(Arguments.of(call, true), Arguments.of(call, false)));
  }

  @ParameterizedTest
  @MethodSource("oneShots")
  void spentArgumentIsNeverSentAgain(Consumer<Store> call, boolean codecsFirst) {
    assertThatThrownBy(() -> call.accept(retrying(codecsFirst)))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Store#");

    assertThat(server.requests())
        .singleElement()
        .satisfies(first -> assertThat(first.body()).isNotEmpty());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fileIsSentAgain(boolean codecsFirst, @TempDir Path folder) throws IOException {
    retrying(codecsFirst).file(Files.write(folder.resolve("data"), new byte[2 << 20]));

    assertThat(server.requests())
        .map(request -> request.body().length)
        .containsExactly(2 << 20, 2 << 20);
  }

  @Test
  void streamThatStoppedHalfwayIsNotSentFromThere() {
    InputStream flaky =
        new ByteArrayInputStream(new byte[200_000]) {
          private int reads;

          @Override
          public synchronized int read(byte[] bytes, int offset, int count) {
            if (++reads == 2) {
              throw new IllegalStateException("a passing fault");
            }
            return super.read(bytes, offset, count);
          }
        };

    assertThatThrownBy(() -> retrying(true).bytes(flaky)).hasMessageContaining("has been used");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void rewoundRefilledOrEmptyStreamIsSent() {
    Store store =
        Feign.builder().addCapability(Codecs.discover()).target(Store.class, server.url());
    server.reply(200, null, "");
    ByteArrayInputStream rewound = hello();
    ByteArrayInputStream empty = new ByteArrayInputStream(new byte[0]);
    Queue<Integer> queue = new ArrayDeque<>(List.of((int) 'a'));
    InputStream refilled =
        new InputStream() {
          @Override
          public int read() {
            return queue.isEmpty() ? -1 : queue.remove();
          }
        };

    store.bytes(rewound);
    rewound.reset();
    store.bytes(rewound);
    store.bytes(empty);
    store.bytes(empty);
    store.bytes(refilled);
    queue.addAll(List.of((int) 'b', (int) 'c'));
    store.bytes(refilled);

    assertThat(server.requests())
        .map(Received::text)
        .containsExactly("hello", "hello", "", "", "a", "bc");
  }

  private Store retrying(boolean codecsFirst) {
    Retry retry =
        Retry.of(
            "store",
            RetryConfig.custom().maxAttempts(2).waitDuration(Duration.ofMillis(1)).build());
    Capability resilience =
        Resilience4jFeign.capability(FeignDecorators.builder().withRetry(retry).build());
    return Feign.builder()
        .addCapability(codecsFirst ? Codecs.discover() : resilience)
        .addCapability(codecsFirst ? resilience : Codecs.discover())
        .target(Store.class, server.url());
  }

  private static ByteArrayInputStream hello() {
    return new ByteArrayInputStream("hello".getBytes(UTF_8));
  }
}
