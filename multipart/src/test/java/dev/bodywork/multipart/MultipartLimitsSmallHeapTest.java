package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Limit;
import dev.bodywork.Payload;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("small-heap")
@Timeout(120)
class MultipartLimitsSmallHeapTest extends MultipartClientTest {
  private static final String TYPE = "multipart/mixed; boundary=B";

  record Node(Node next) {}

  interface Api {
    @RequestLine("GET /")
    List<Part> list();

    @RequestLine("GET /")
    Stream<Part> stream();

    @RequestLine("GET /")
    Node node();
  }

  private Api repeating(String start, String piece, long times, String end) {
    byte[] bytes = crlf(piece).getBytes(UTF_8);
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", TYPE);
          exchange.sendResponseHeaders(200, 0);
          OutputStream out = exchange.getResponseBody();
          out.write(crlf(start).getBytes(UTF_8));
          for (long i = 0; i < times; i++) {
            out.write(bytes);
          }
          out.write(crlf(end).getBytes(UTF_8));
        });
    return client(Api.class);
  }

  private void assertLazilyRefused(String start, String endless, Limit limit) {
    Api api = repeating(start, endless, Long.MAX_VALUE, "");
    assertThatThrownBy(() -> api.stream().forEach(Part::headers))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("limit(Limit." + limit + ", n)");
  }

  @Test
  void whatNeverEndsIsRefused() {
    assertLazilyRefused("--B\n", "X-A: b\n", Limit.PART_HEADER_BYTES);
    assertLazilyRefused("--B\nX-A: ", "b", Limit.PART_HEADER_BYTES);
    assertLazilyRefused("--B", " ", Limit.PART_HEADER_BYTES);
    assertLazilyRefused("", "--B\n\na\n", Limit.PARTS);
    assertLazilyRefused("", "preamble".repeat(1000), Limit.BODY_BYTES);
    assertThatThrownBy(repeating("--B\n\n", "a".repeat(8000), Long.MAX_VALUE, "")::list)
        .hasMessageContaining("Limit.BODY_BYTES");
  }

  @Test
  void aListHoldsPartsAndHeadersUpToTheLimits() {
    String headers =
        IntStream.range(0, 100).mapToObj(i -> "h" + i + ":v\n").collect(Collectors.joining());

    assertThat(repeating("", "--B\n" + headers + "\na\n", 10_000, "--B--").list()).hasSize(10_000);
    assertThatThrownBy(repeating("", "--B\n\na\n", 10_001, "--B--")::list)
        .hasMessageContaining("Limit.PARTS");
    assertThat(
            repeating("--B\nX-A: ", "b", 16_000, "\n\na\n--B--")
                .list()
                .get(0)
                .header("x-a")
                .orElseThrow())
        .hasSize(16_000);
  }

  @Test
  void aListHoldsAPartNearTheLimit() {
    int kibibytes = (int) (Limit.BODY_BYTES.defaultValue() / 1024 * 9 / 10);
    Part part = repeating("--B\n\n", "a".repeat(1024), kibibytes, "\n--B--").list().get(0);

    assertThat(part.read(Payload.class).length()).isEqualTo(kibibytes * 1024L);
  }

  @Test
  void aLazyPartMayBeLargerThanTheHeap() throws IOException {
    try (Stream<Part> parts =
        repeating("--B\n\n", "a".repeat(1 << 16), 1 << 12, "\n--B--").stream()) {
      InputStream content = parts.iterator().next().read(InputStream.class);

      assertThat(content.transferTo(OutputStream.nullOutputStream())).isEqualTo(1L << 28);
    }
  }

  @Test
  void nestedPartsMeetTheLimits() {
    server.reply(200, TYPE, nested(300, ""));
    assertThatThrownBy(client(Api.class)::node).hasMessageContaining("Limit.DEPTH");
    server.reply(200, TYPE, nested(200, "a".repeat(1 << 20)));
    assertThatThrownBy(client(Api.class)::node).hasMessageContaining("Limit.BODY_BYTES");
  }

  private static String nested(int levels, String innermost) {
    String head = "--%s\nContent-ID: next\nContent-Type: multipart/mixed; boundary=%s_\n\n";
    StringBuilder start = new StringBuilder();
    StringBuilder end = new StringBuilder();
    for (int i = 0; i < levels; i++) {
      String boundary = i == 0 ? "B" : i + "_";
      start.append(head.formatted(boundary, i + 1));
      end.insert(0, "\n--" + boundary + "--");
    }
    return crlf(start + innermost + end);
  }
}
