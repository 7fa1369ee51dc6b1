package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.RequestLine;
import feign.codec.EncodeException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LazyRequestParityTest extends OnEveryLibrary {
  record Other(LocalDate day) {}

  interface Api {
    @RequestLine("POST /")
    void stream(Stream<Row> rows);

    @RequestLine("POST /")
    void iterator(Iterator<Row> rows);
  }

  private static Stream<Object> mixed() {
    return Stream.of(new Row(1, "a\nb"), null, new Other(LocalDate.EPOCH), 3);
  }

  @Test
  void aStreamIsAChunkedArrayAndIsClosed() {
    AtomicBoolean closed = new AtomicBoolean();
    client(Api.class).stream(
        Stream.of(new Row(1, "é"), new Row(2, null)).onClose(() -> closed.set(true)));

    assertThat(server.last().text()).isEqualTo("[{\"id\":1,\"name\":\"é\"},{\"id\":2}]");
    assertThat(server.last().header("Content-Type")).isEqualTo(JSON);
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(closed).isTrue();

    client(Api.class).iterator(Collections.emptyIterator());
    assertThat(server.last().text()).isEqualTo("[]");
  }

  @Test
  void theMediaTypePicksTheFraming() {
    String lines = "{\"id\":1,\"name\":\"a\\nb\"}\nnull\n{\"day\":\"1970-01-01\"}\n3\n";

    assertThat(sent(NDJSON, mixed())).isEqualTo(lines);
    assertThat(sent(NDJSON, mixed().toList())).isEqualTo(lines);
    assertThat(sent(NDJSON, new Row(1, null))).isEqualTo("{\"id\":1}\n");
    assertThat(sent("application/json-seq", IntStream.of(1, 2))).isEqualTo("\u001e1\n\u001e2\n");
    assertThat(sent(EVENTS, Stream.of(new Row(1, null), "a\n\nb")))
        .isEqualTo("data: {\"id\":1}\n\ndata: a\ndata: \ndata: b\n\n");
  }

  @Test
  void theDeclaredCharsetIsUsedThroughout() {
    String text = "é😀".repeat(9000);
    sent(NDJSON + "; charset=UTF-16", Stream.of(text, text));

    assertThat(server.last().body())
        .isEqualTo(("\"" + text + "\"\n").repeat(2).getBytes(Charset.forName("UTF-16")));
  }

  @Test
  void aFailingElementAbortsTheRequest() {
    Stream<Object> rows =
        IntStream.range(0, 50_000)
            .mapToObj(id -> id < 49_999 ? new Row(id, "a") : List.of(Path.of("a")));

    assertThatThrownBy(() -> sent(NDJSON, rows))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("JSON cannot hold the Path");
    assertThat(server.requests()).isEmpty();
  }
}
