package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.bodywork.MediaType;
import dev.bodywork.form.FormField;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultipartReadingTest extends MultipartClientTest {
  private static final String TYPE = "multipart/form-data; boundary=B";
  private static final String FORM =
      """
      --B
      Content-Disposition: form-data; name="count"

      7
      --B
      Content-Disposition: form-data; name="tag"

      a
      --B
      Content-Disposition: form-data; name="tag"

      b
      --B
      Content-Disposition: form-data; name="file"; filename="é%22.txt"
      Content-Type: text/plain

      hello
      --B--
      """;

  record Result(
      int count, @FormField("tag") List<String> tags, byte[] file, Optional<String> absent) {}

  record Saved(Path file, LocalDate count) {}

  record Outer(Result inner) {}

  interface Api {
    @RequestLine("GET /")
    List<Part> list();

    @RequestLine("GET /")
    Stream<Part> stream();

    @RequestLine("GET /")
    Iterator<Part> iterator();

    @RequestLine("GET /")
    Stream<String> texts();

    @RequestLine("GET /")
    Result result();

    @RequestLine("GET /")
    Saved saved();

    @RequestLine("GET /")
    Outer outer();

    @RequestLine("GET /")
    Map<String, Object> map();
  }

  private Api replying(String body) {
    server.reply(200, TYPE, crlf(body));
    return client(Api.class);
  }

  private Part only(String headers, String content) {
    List<Part> parts = replying("--B\n" + headers + "\n\n" + content + "\n--B--").list();
    assertThat(parts).hasSize(1);
    return parts.get(0);
  }

  @Test
  void aListKeepsEachPartWithItsHeaders() throws IOException {
    List<Part> parts = replying(FORM).list();
    Part file = parts.get(3);

    assertThat(parts)
        .map(part -> part.name().orElseThrow())
        .containsExactly("count", "tag", "tag", "file");
    assertThat(parts.get(0).read(int.class)).isEqualTo(7);
    assertThat(file.fileName()).contains("é\".txt");
    assertThat(file.mediaType()).contains(MediaType.parse("text/plain"));
    assertThat(file.headers().get("content-TYPE")).containsExactly("text/plain");
    assertThat(file.read(String.class)).isEqualTo("hello");
    assertThat(file.read(InputStream.class)).hasContent("hello");
    Path saved = file.read(Path.class);
    assertThat(saved).hasContent("hello");
    Files.delete(saved);
    assertThatThrownBy(() -> file.read(Integer.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("as Integer: its text is not a valid Integer.");
  }

  @Test
  void eachPartIsReadByTheCodecForItsType() {
    assertThat(only("Content-Type: application/json", "{}").read(Object.class))
        .isEqualTo("json:{}");
    assertThat(only("Content-Type: application/x-www-form-urlencoded", "a=1").read(Map.class))
        .isEqualTo(Map.of("a", "1"));
  }

  @Test
  void readsARecordOrAMapByPartName() {
    Result result = replying(FORM).result();

    assertThat(result)
        .usingRecursiveComparison()
        .isEqualTo(new Result(7, List.of("a", "b"), "hello".getBytes(UTF_8), Optional.empty()));
    assertThat(replying(FORM).map())
        .containsEntry("count", "7")
        .containsEntry("tag", List.of("a", "b"))
        .hasEntrySatisfying("file", file -> assertThat(file).isInstanceOf(Part.class));
    assertThat(replying("--B\nContent-ID: <count>\n\n8\n--B--").result().count()).isEqualTo(8);
    assertThatThrownBy(replying("--B\n\n8\n--B--")::result).hasMessageContaining("has no name");
  }

  @Test
  void readsANestedMultipart() {
    String head =
        "--B\nContent-Disposition: form-data; name=inner\nContent-Type: multipart/mixed; boundary=C\n\n";

    assertThat(replying(head + FORM.replace("--B", "--C") + "\n--B--").outer().inner().count())
        .isEqualTo(7);
  }

  @Test
  void aFailedRecordLeavesNoFile() throws IOException {
    String marker = UUID.randomUUID().toString();

    assertThatThrownBy(replying(FORM.replace("hello", marker))::saved)
        .hasMessageContainingAll(
            TYPE,
            "as Saved: field \"count\": its text is not a valid LocalDate.",
            "It begins: --B");
    for (File file :
        new File(System.getProperty("java.io.tmpdir"))
            .listFiles(file -> file.length() == marker.length())) {
      assertThat(
              file.isFile() && file.getName().startsWith("bodywork")
                  ? Files.readString(file.toPath(), ISO_8859_1)
                  : "")
          .isNotEqualTo(marker);
    }
  }

  @Test
  void takesAllThatRfc2046Allows() {
    Api api =
        replying(
            "preamble --B\n--B \t\n\nno headers\n--B\nX-A: one\n two\nx-a:three\n\n\n--B\nX-B: 1\n\n--B--  \nepilogue\n--B\n");
    List<Part> parts = api.list();

    assertThat(parts).map(part -> part.read(String.class)).containsExactly("no headers", "", "");
    assertThat(parts.get(1).headers()).containsExactly(entry("X-A", List.of("one two", "three")));
    assertThat(api.texts()).containsExactly("no headers", "", "");
    assertThat(replying("--B--").list()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          attachment; FILENAME=a.txt                             | a.txt
          attachment; filename="a;b=c.txt"; size=1               | a;b=c.txt
          attachment; filename="a\\"b.txt"                       | a"b.txt
          attachment; filename="C:\\dir\\a.txt"                  | C:\\dir\\a.txt
          attachment; filename="dir\\"                           | dir\\
          attachment; filename="x"; filename*=UTF-8''%C3%A9+.txt | é+.txt
          attachment; filename="x"; filename*=UTF-8''%zz         | x
          attachment;;= ; filename = "open                       | open
          """)
  void readsFileNamesAsServersWriteThem(String header, String fileName) {
    assertThat(only("Content-Disposition: " + header, "x").fileName()).contains(fileName);
  }

  @Test
  void undoesTransferEncodings() {
    assertThat(only("Content-Transfer-Encoding: BASE64", "aGVs\nbG8=").read(String.class))
        .isEqualTo("hello");
    assertThat(
            only("Content-Transfer-Encoding: quoted-printable", "=C3=A9 a=\nb").read(String.class))
        .isEqualTo("é ab");
    assertThatThrownBy(() -> only("Content-Transfer-Encoding: quoted-printable", "a=zz"))
        .hasMessageContaining("quoted-printable");
  }

  @Test
  void theCharsetFieldServesTextWithNoCharset() {
    String body =
        "--B\nContent-Disposition: form-data; name=_charset_\n\nISO-8859-1\n--B\n\né\n--B--";
    server.reply(200, TYPE, crlf(body).getBytes(ISO_8859_1));

    assertThat(client(Api.class).texts()).containsExactly("ISO-8859-1", "é");
  }

  @Test
  void aLazyPartComesBeforeTheReplyEnds() {
    CountDownLatch firstRead = new CountDownLatch(1);
    AtomicBoolean waited = new AtomicBoolean();
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", TYPE);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(crlf("--B\n\none\n--B").getBytes(UTF_8));
          exchange.getResponseBody().flush();
          try {
            waited.set(firstRead.await(50, TimeUnit.SECONDS));
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
          exchange.getResponseBody().write(crlf("\n\ntwo\n--B--").getBytes(UTF_8));
        });
    Iterator<Part> parts = client(Api.class).iterator();

    assertThat(parts.next().read(String.class)).isEqualTo("one");
    firstRead.countDown();
    assertThat(parts.next().read(String.class)).isEqualTo("two");
    assertThat(parts.hasNext()).isFalse();
    assertThat(waited).isTrue();
  }

  @Test
  void aLazyPartThatWasPassedFailsRatherThanEnds() {
    Iterator<Part> parts = replying(FORM).iterator();
    InputStream opened = parts.next().read(InputStream.class);
    Part skipped = parts.next();

    assertThat(parts.next().read(String.class)).isEqualTo("b");
    assertThatThrownBy(opened::read)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("Return List<Part>");
    assertThatThrownBy(() -> skipped.read(String.class)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aReplyCutAnywhereIsAnError() {
    byte[] whole = crlf(FORM).stripTrailing().getBytes(UTF_8);
    Api api = client(Api.class);
    for (int length = 1; length < whole.length; length++) {
      server.reply(200, TYPE, Arrays.copyOf(whole, length));
      List<String> seen = new ArrayList<>();

      assertThatThrownBy(api::list).as("cut at %s", length).isInstanceOf(DecodeException.class);
      assertThatThrownBy(() -> api.stream().forEach(part -> seen.add(part.read(String.class))))
          .as("cut at %s", length)
          .isInstanceOf(DecodeException.class);
      assertThat(seen).isEqualTo(List.of("7", "a", "b", "hello").subList(0, seen.size()));
    }
  }

  @Test
  void saysWhatIsWrong() {
    assertThatThrownBy(replying("--B\n\nabc")::list).hasMessageContaining("cut short in part 1");
    assertThatThrownBy(replying("--C\n\na\n--C--")::list)
        .hasMessageContaining("ends before any part begins");
    assertThatThrownBy(replying("--B\nhello\n\na\n--B--")::list)
        .hasMessageContaining("is not a header");
    assertThatThrownBy(replying("--Bx\n\na\n--B--")::list)
        .hasMessageContaining("begins with the boundary, and then goes on");
    server.reply(200, TYPE, FORM);
    assertThatThrownBy(client(Api.class)::list).hasMessageContaining("LF alone");
    server.reply(200, "multipart/mixed", crlf(FORM));
    assertThatThrownBy(client(Api.class)::list).hasMessageContaining("names no usable boundary");
  }

  @Test
  void aLazyReplyCanBeSentOnAsItArrives() {
    Stream<Part> parts = replying(FORM).stream();

    assertThat(sent(parts))
        .containsSubsequence("\n\n7\n", "\n\na\n", "\n\nb\n", "\n\nhello\n--B--\n");
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
  }

  @Test
  void partsOfAReplyCanBeSentOn() {
    List<Part> parts = replying(FORM).list();

    assertThat(sent(parts))
        .isEqualTo(FORM.replaceAll("(Content-Disposition.*\n)(Content-Type.*\n)", "$2$1"));
    assertThat(sent(parts.get(0).withName("n")))
        .isEqualTo("--B\nContent-Disposition: form-data; name=\"n\"\n\n7\n--B--\n");
  }
}
