package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Payload;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import feign.Logger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("small-heap")
@Timeout(900)
class ThreeGibibytesSmallHeapTest extends TransportTest {
  @AutoClose final Loopback server = new Loopback();
  private final List<String> log = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void heapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64 * MIB);
  }

  private Api logging(Logger.Level level) {
    Logger logger =
        new Logger() {
          @Override
          protected void log(String configKey, String format, Object... arguments) {
            log.add(format.formatted(arguments));
          }
        };
    return builder().logger(logger).logLevel(level).target(Api.class, server.url());
  }

  @ParameterizedTest
  @CsvSource({"FULL, true", "NONE, false"})
  void upload(Logger.Level level, boolean sized) throws IOException {
    Path file = file(Bytes.THREE_GIB);
    server.handle(TransportTest::answerWithFingerprint);

    assertThat(logging(level).post(sized ? file : Files.newInputStream(file)))
        .isEqualTo((sized ? "3221225472 " : "null ") + fingerprint(file));
    assertThat(log.isEmpty()).isEqualTo(level == Logger.Level.NONE);
  }

  @ParameterizedTest
  @CsvSource({"FULL, true", "NONE, false"})
  void download(Logger.Level level, boolean sized) throws IOException {
    Path file = file(Bytes.THREE_GIB);
    serve(file, sized);

    try (InputStream in = logging(level).stream()) {
      assertThat(Bytes.fingerprint(in)).isEqualTo(fingerprint(file));
    }
    assertThat(log.contains("[streamed body, not logged]")).isEqualTo(level == Logger.Level.FULL);
  }

  /** A saved file is not sparse, so this one is only twice the heap. */
  @ParameterizedTest
  @CsvSource({"FULL, true", "NONE, false"})
  void downloadToAFile(Logger.Level level, boolean sized) throws IOException {
    Path file = file(128L * MIB);
    serve(file, sized);

    Path saved = logging(level).download();
    try {
      assertThat(fingerprint(saved)).isEqualTo(fingerprint(file));
    } finally {
      Files.delete(saved);
    }
  }

  private void serve(Path file, boolean sized) {
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, sized ? Files.size(file) : 0);
          Payload.of(file).writeTo(exchange.getResponseBody());
        });
  }
}
