package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import feign.Feign;
import feign.Logger;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("small-heap")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JsonSmallHeapTest extends OnEveryLibrary {
  private static final int ROWS = 10_000_000;
  private static final int BATCH = 1000;

  @Test
  void tenMillionRowsOfAnArrayPassWithLoggingAtFull() {
    repeat(JSON, "[", "{\"id\":3,\"name\":\"a\"},", ROWS, "{\"id\":1}]");

    assertThat(logged().rows().mapToLong(Row::id).sum()).isEqualTo(3L * ROWS + 1);
  }

  @Test
  void linesAndEventsLargerThanTheHeapPass() {
    String row = "{\"id\":3,\"name\":\"" + "a".repeat(400) + "\"}";
    repeat(NDJSON, "", row + "\n", 200_000, "");
    assertThat(logged().rows().mapToLong(Row::id).sum()).isEqualTo(600_000);

    repeat(EVENTS, "", "data: " + row + "\n\n", 200_000, "");
    assertThat(logged().rows().mapToLong(Row::id).sum()).isEqualTo(600_000);
  }

  @Test
  void aRequestLargerThanTheHeapPasses() {
    Row row = new Row(1, "a".repeat(400));
    AtomicLong received = new AtomicLong();
    server.handle(
        exchange -> {
          received.set(exchange.getRequestBody().transferTo(OutputStream.nullOutputStream()));
          exchange.sendResponseHeaders(204, -1);
        });

    logged().send(JSON, Stream.generate(() -> row).limit(250_000));

    assertThat(received)
        .hasValue(250_000L * "{\"id\":1,\"name\":\"\"},".length() + 250_000L * 400 + 1);
  }

  @Test
  void aValueWhoseTextWouldNotFitMeetsTheLimit() {
    List<String> texts = Collections.nCopies(100_000, "a".repeat(2000));

    for (Object huge : List.of(texts, texts.toArray())) {
      assertUnwritable(huge).hasMessageContaining("Limit.BODY_BYTES");
    }
  }

  @Test
  void whatNeverEndsMeetsTheLimit() {
    for (List<String> endless :
        List.of(
            List.of(JSON, "[1,\"", "é"),
            List.of(JSON, "[1,[", "{},"),
            List.of(JSON, "[1,", "    "),
            List.of(NDJSON, "1\n", "1234"),
            List.of(NDJSON, "1\n[", "[],"),
            List.of(NDJSON, "1\n", "\r\n"),
            List.of(EVENTS, "data: 1\n\ndata: ", "abc"),
            List.of(EVENTS, "data: 1\n\n", "data: 1\n"),
            List.of(EVENTS, "data: 1\n\n", ": ping\n"))) {
      repeat(endless.get(0), endless.get(1), endless.get(2), Long.MAX_VALUE, "");

      assertFailsAfter(client(Any.class).values(), 1).hasMessageContaining("Limit.BODY_BYTES");
    }
  }

  @Test
  void anEndlessNumberInAnArrayMeetsALimit() {
    repeat(JSON, "[1,", "1234", Long.MAX_VALUE, "");

    // Jackson 3 stops sooner, at the longest number that it takes.
    assertFailsAfter(client(Any.class).values(), 1)
        .hasMessageContaining(
            library == Library.JACKSON3 ? "Number value length" : "Limit.BODY_BYTES");
  }

  private void repeat(String mediaType, String start, String piece, long times, String end) {
    byte[] batch = piece.repeat(BATCH).getBytes(UTF_8);
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", mediaType);
          exchange.sendResponseHeaders(200, 0);
          OutputStream out = exchange.getResponseBody();
          out.write(start.getBytes(UTF_8));
          for (long sent = 0; sent < times; sent += BATCH) {
            out.write(batch);
          }
          out.write(end.getBytes(UTF_8));
        });
  }

  private Any logged() {
    Logger formatting =
        new Logger() {
          @Override
          protected void log(String configKey, String format, Object... arguments) {
            assertThat(format.formatted(arguments)).hasSizeLessThan(1 << 20);
          }
        };
    return Feign.builder()
        .logger(formatting)
        .logLevel(Logger.Level.FULL)
        .addCapability(Codecs.of(library.codec))
        .target(Any.class, server.url());
  }
}
