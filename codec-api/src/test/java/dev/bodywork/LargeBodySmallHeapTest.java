package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.FeignException;
import feign.Logger;
import feign.RequestLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("small-heap")
@Timeout(300)
class LargeBodySmallHeapTest extends ClientTest {
  private static final String REFUSAL =
      "bytes in memory. Raise it with Codecs.builder().limit(Limit.BODY_BYTES, n).";

  interface Api {
    @RequestLine("POST /")
    String send(Object body);

    @RequestLine("GET /")
    Word word();

    @RequestLine("GET /")
    byte[] bytes();

    @RequestLine("GET /")
    Stream<Word> words();
  }

  private Api api(Logger.Level level) {
    return logging(builder(), level).target(Api.class, server.url());
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void threeGibibytesGoWithTheirLength(Logger.Level level, @TempDir Path folder)
      throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("large"), Bytes.THREE_GIB);
    server.handle(
        exchange -> {
          String length = exchange.getRequestHeaders().getFirst("Content-Length");
          String seen = length + " " + Bytes.fingerprint(exchange.getRequestBody());
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(seen.getBytes(UTF_8));
        });

    try (InputStream in = Files.newInputStream(file)) {
      assertThat(api(level).send(file)).isEqualTo("3221225472 " + Bytes.fingerprint(in));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200, NONE, false",
    "200, FULL, false",
    "200, NONE, true",
    "500, NONE, true",
    "500, FULL, false"
  })
  void endlessReplyIsRefused(int status, Logger.Level level, boolean gzip) {
    server.handle(
        exchange -> {
          if (gzip) {
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");
          }
          exchange.sendResponseHeaders(status, 0);
          OutputStream body = exchange.getResponseBody();
          OutputStream out = gzip ? new GZIPOutputStream(body, true) : body;
          byte[] block = "x".repeat(1 << 16).getBytes(UTF_8);
          while (true) {
            out.write(block);
            // Or megabytes wait in the compressor, while the client's read timeout runs.
            out.flush();
          }
        });
    Api api = api(level);

    assertThatThrownBy(api::word).isInstanceOf(FeignException.class).hasMessageContaining(REFUSAL);
    assertThatThrownBy(api::bytes).hasMessageContaining(REFUSAL);
  }

  @Test
  void limitHoldsForEachElementOfALazyReply() {
    server.reply(200, LinesCodec.TYPE, "short\n".repeat(100_000) + "x".repeat(100_000));
    Codecs codecs = Codecs.builder().add(new LinesCodec()).limit(Limit.BODY_BYTES, 20_000).build();
    AtomicInteger count = new AtomicInteger();
    Stream<Word> words = builder(codecs).target(Api.class, server.url()).words();

    assertThatThrownBy(() -> words.forEach(word -> count.incrementAndGet()))
        .hasMessageContaining("the limit of 20000 " + REFUSAL);
    assertThat(count).hasValue(100_000);
  }

  @Test
  void endlessRequestIsRefusedWhereItMustBeBuffered() {
    Supplier<Payload> endless =
        () ->
            Payload.oneShot(
                MediaType.TEXT,
                Payload.UNKNOWN_LENGTH,
                out -> {
                  while (true) {
                    out.write(new byte[1000]);
                  }
                });
    Api foreign = builder().client(foreign()).target(Api.class, server.url());
    Api alone = Feign.builder().encoder(new LinesCodec()).target(Api.class, server.url());

    assertThatThrownBy(() -> foreign.send(endless.get())).hasMessageContaining(REFUSAL);
    assertThatThrownBy(() -> alone.send(endless.get())).hasMessageContaining(REFUSAL);
    assertThat(server.requests()).isEmpty();
  }
}
