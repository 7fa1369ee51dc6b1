package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Received;
import feign.Client;
import feign.Feign;
import feign.Request;
import feign.RequestInterceptor;
import feign.RequestLine;
import feign.Response;
import feign.RetryableException;
import feign.Retryer;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
@SuppressWarnings("deprecation")
class StreamingRulesTest extends ClientTest {
  private static final int MIB = 1 << 20;

  @TempDir Path folder;

  interface Api {
    @RequestLine("POST /")
    void send(Object body);

    @RequestLine("POST /")
    void sendTo(URI url, List<InputStream> streams);
  }

  private Api intercepted(RequestInterceptor interceptor) {
    return builder().requestInterceptor(interceptor).target(Api.class, server.url());
  }

  private Path file(int length) throws IOException {
    return Bytes.sparseFile(folder.resolve("data"), length);
  }

  @Test
  void upToOneMebibyteOrInMemoryIsTheArrayItself() throws IOException {
    List<Integer> seen = new ArrayList<>();
    Api api = intercepted(template -> seen.add(template.body().length));
    api.send(file(MIB));
    api.send(new byte[3 * MIB]);
    api.send(file(MIB + 1));

    assertThat(seen).startsWith(MIB, 3 * MIB);
    assertThat(seen.get(2)).isLessThan(200);
    assertThat(server.last().header("Content-Length")).isEqualTo("1048577");
    assertThat(server.last().body()).isEqualTo(Files.readAllBytes(folder.resolve("data")));
  }

  @Test
  void interceptorGetsTheRealPayloadAndMayWrapIt() throws IOException {
    AtomicLong sent = new AtomicLong();
    intercepted(
            template -> {
              Payload body = Payload.from(template).orElseThrow();
              template.header("X-Seen", body.toString(), template.feignTarget().url());
              body.withProgress((done, total) -> sent.set(done)).attachTo(template);
            })
        .send(file(2 * MIB));

    assertThat(server.last().headers("X-Seen"))
        .containsExactly("application/octet-stream, 2097152 bytes", server.url());
    assertThat(server.last().body()).hasSize(2 * MIB);
    assertThat(sent).hasValue(2 * MIB);
  }

  static Stream<RequestInterceptor> meddlers() {
    return Stream.of(
        template -> template.body("other"),
        template -> template.body(null, null),
        template -> template.body("{" + new String(template.body(), UTF_8) + "}"),
        template -> template.body()[template.body().length - 2]++);
  }

  @ParameterizedTest
  @MethodSource("meddlers")
  void replacedStandInFailsBeforeSending(RequestInterceptor meddler) {
    TrackedStream in = new TrackedStream("abc");

    assertThatThrownBy(() -> intercepted(meddler).send(in))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#send(Object): an interceptor replaced or rewrote the stand-in of a streamed body."
                + " Get the real body with Payload.from(template), and set another with"
                + " payload.attachTo(template).");
    assertThat(server.requests()).isEmpty();
    assertThat(in.closed).isTrue();
  }

  @Test
  void clientUsedWithinAnInterceptorSendsNoStandIn() {
    Api plain = Feign.builder().encoder(new LinesCodec()).target(Api.class, server.url());
    intercepted(template -> plain.send(new TrackedStream("inner")))
        .send(new TrackedStream("outer"));

    assertThat(server.requests()).map(Received::text).containsExactly("inner", "outer");
  }

  @Test
  void foreignClientGetsTheBodyBufferedUpToTheLimit() throws IOException {
    Codecs codecs = Codecs.builder().add(new LinesCodec()).limit(Limit.BODY_BYTES, 3).build();
    Api api = builder(codecs).client(foreign()).target(Api.class, server.url());
    api.send(new TrackedStream("abc"));

    assertThatThrownBy(() -> api.send(new TrackedStream("abcd")))
        .hasMessage(
            "Api#send(Object): the body is past the limit of 3 bytes in memory. Raise it with"
                + " Codecs.builder().limit(Limit.BODY_BYTES, n). This client takes bodies only in"
                + " memory; to stream, use bodywork-transport-okhttp or bodywork-transport-hc5.");
    assertThat(server.requests())
        .map(request -> request.header("Content-Length") + " " + request.text())
        .containsExactly("3 abc");
  }

  @Test
  void subclassOfTheStockClientStaysInCharge() {
    AtomicInteger calls = new AtomicInteger();
    Client own =
        new Client.Default(null, null) {
          @Override
          public Response execute(Request request, Request.Options options) throws IOException {
            calls.incrementAndGet();
            return super.execute(request, options);
          }
        };
    builder().client(own).target(Api.class, server.url()).send(new TrackedStream("abc"));

    assertThat(calls).hasValue(1);
    assertThat(server.last().text()).isEqualTo("abc");
  }

  @Test
  void transportStreamsBeneathAWrapperThatDropsTheTemplate() {
    List<Client> pool = List.of(StreamingClient.of(new Client.Default(null, null)));
    Client balancer =
        (r, options) ->
            pool.get(0)
                .execute(
                    Request.create(r.httpMethod(), r.url(), r.headers(), r.body(), r.charset()),
                    options);
    builder().client(balancer).target(Api.class, server.url()).send(new TrackedStream("abc"));

    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("abc");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void hiddenTransportStreamsOnlyIfPromised(boolean promised) {
    Supplier<Client> hidden = () -> StreamingClient.of(new Client.Default(null, null));
    Codecs.Builder codecs = Codecs.builder().add(new LinesCodec());
    builder((promised ? codecs.assumeStreaming() : codecs).build())
        .client((request, options) -> hidden.get().execute(request, options))
        .target(Api.class, server.url())
        .send(new TrackedStream("abc"));

    assertThat(server.last().header("Content-Length")).isEqualTo(promised ? null : "3");
    assertThat(server.last().text()).isEqualTo("abc");
  }

  @Test
  void repeatableBodyIsReopenedOnRetryAndRedirect() throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    server.handle(
        exchange -> {
          int status = List.of(503, 307, 204).get(attempts.getAndIncrement());
          server.record(exchange, status, null, new byte[0], "Retry-After", "0", "Location", "/b");
        });
    retrying().send(file(2 * MIB));

    assertThat(server.requests())
        .map(request -> request.method() + " " + request.uri() + " " + request.body().length)
        .containsExactly("POST / 2097152", "POST / 2097152", "POST /b 2097152");
  }

  @Test
  void oneShotBodyIsNotSentTwiceAfterAnErrorReply() {
    server.reply(503, null, new byte[0], "Retry-After", "0");

    assertThatThrownBy(() -> retrying().send(new TrackedStream("abc")))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith(
            "Api#send(Object): the body is one-shot and has been used, so it cannot be sent again."
                + " The first attempt failed: [503")
        .hasCauseInstanceOf(RetryableException.class);
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void oneShotBodyIsNotSentTwiceAfterADroppedConnection() {
    AtomicInteger attempts = new AtomicInteger();
    server.handle(
        exchange -> {
          attempts.incrementAndGet();
          exchange.getRequestBody().readAllBytes();
          throw new IOException("dropped");
        });

    assertThatThrownBy(() -> retrying().send(new TrackedStream("abc")))
        .isInstanceOf(EncodeException.class)
        .hasCauseInstanceOf(IOException.class);
    assertThat(attempts).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(longs = {Payload.UNKNOWN_LENGTH, 4 * MIB})
  void failingSourceAbortsTheConnection(long length) {
    CompletableFuture<String> outcome = new CompletableFuture<>();
    server.handle(
        exchange -> {
          try {
            outcome.complete("whole: " + exchange.getRequestBody().readAllBytes().length);
          } catch (IOException e) {
            outcome.complete("aborted");
            throw e;
          }
        });
    Payload failing =
        Payload.repeatable(
            MediaType.OCTET_STREAM,
            length,
            out -> {
              out.write(new byte[2 * MIB]);
              throw new IOException("the disk died");
            });

    assertThatThrownBy(() -> retrying().send(failing))
        .isInstanceOf(EncodeException.class)
        .hasMessage("Api#send(Object): the request was aborted, because the disk died.");
    assertThat(outcome.join()).isEqualTo("aborted");
  }

  @Test
  void streamsAreClosedHoweverEarlyTheCallFails() {
    List<TrackedStream> streams = Stream.of("a", "b", "c").map(TrackedStream::new).toList();
    Api refusing =
        intercepted(
            template -> {
              throw new IllegalStateException("no token");
            });
    Api api = client(Api.class);
    server.close();

    assertThatThrownBy(() -> api.sendTo(null, List.of(streams.get(0))))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> refusing.send(streams.get(1))).hasMessage("no token");
    assertThatThrownBy(() -> api.send(streams.get(2))).isInstanceOf(RetryableException.class);
    assertThat(streams).allMatch(stream -> stream.closed);
  }

  @Test
  void theSearchForStreamsInARefusedValueIsBounded() {
    TrackedStream stream = new TrackedStream("a");
    AtomicInteger visits = new AtomicInteger();
    List<InputStream> endless =
        new AbstractList<>() {
          @Override
          public InputStream get(int index) {
            visits.incrementAndGet();
            return index == 0 ? stream : null;
          }

          @Override
          public int size() {
            return Integer.MAX_VALUE;
          }
        };

    assertThatThrownBy(() -> client(Api.class).sendTo(null, endless))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(stream.closed).isTrue();
    assertThat(visits).hasValueLessThan(200_000);
  }

  private Api retrying() {
    return builder().retryer(new Retryer.Default(1, 1, 3)).target(Api.class, server.url());
  }
}
