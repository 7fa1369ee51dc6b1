package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.form.FormCodec;
import dev.bodywork.form.FormField;
import feign.CollectionFormat;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultipartWritingTest extends MultipartClientTest {
  @TempDir Path folder;

  record Meta(int n) {}

  record Upload(@FormField("when") Date at, Meta meta, Path file) {}

  interface Docs {
    @RequestLine("POST /")
    void upload(@Param("meta") Meta meta, @Param("file") Object file);

    @RequestLine("POST /")
    void optional(@Param("file") Path file);

    @RequestLine("POST /")
    void lazy(Stream<Part> parts);

    @RequestLine("POST /")
    void object(Upload upload);

    @RequestLine(value = "POST /", collectionFormat = CollectionFormat.PIPES)
    @Headers("Content-Type: multipart/form-data; boundary=B")
    void pipes(@Param("tags") List<String> tags);

    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data; charset=ISO-8859-1; boundary=B")
    void latin(@Param("a") String a);
  }

  private static final class Tracked extends ByteArrayInputStream {
    boolean closed;

    Tracked(String text) {
      super(text.getBytes(UTF_8));
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private String boundary() {
    return MediaType.parse(server.last().header("Content-Type"))
        .parameter("boundary")
        .orElseThrow();
  }

  @Test
  void choosesAFileThenTextThenJsonForEachValue() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "hello");

    assertThat(
            sent(
                map(
                    "n",
                    1.5,
                    "s",
                    "é\n",
                    "meta",
                    List.of(new Meta(1)),
                    "f",
                    file,
                    "img",
                    new byte[] {'x'})))
        .isEqualTo(
            """
            --B
            Content-Disposition: form-data; name="n"

            1.5
            --B
            Content-Disposition: form-data; name="s"

            é<LF>
            --B
            Content-Disposition: form-data; name="meta"
            Content-Type: application/json

            json:[Meta[n=1]]
            --B
            Content-Disposition: form-data; name="f"; filename="a.txt"
            Content-Type: text/plain

            hello
            --B
            Content-Disposition: form-data; name="img"; filename="img"
            Content-Type: application/octet-stream

            x
            --B--
            """);
    assertThat(server.last().header("Content-Length")).isEqualTo("" + server.last().body().length);
  }

  @Test
  void anObjectIsOnePartForEachProperty() {
    client(Docs.class).object(new Upload(new Date(0), new Meta(2), null));

    assertThat(received().replace(boundary(), "B"))
        .isEqualTo(
            """
            --B
            Content-Disposition: form-data; name="when"

            1970-01-01T00:00:00Z
            --B
            Content-Disposition: form-data; name="meta"
            Content-Type: application/json

            json:Meta[n=2]
            --B--
            """);
  }

  @Test
  void withNoPartsLeftOnlyTheClosingBoundaryIsSent() {
    client(Docs.class).optional(null);

    assertThat(received()).isEqualTo("--" + boundary() + "--\n");
    assertThat(sent(map("files", List.of(), "o", Optional.empty(), "n", null)))
        .isEqualTo("--B--\n");
  }

  @Test
  void listsRepeatTheNameOrAreJoined() {
    assertThat(sent(map("t", new int[] {1, 2}, "doc", new byte[][] {{'a'}, {'b'}})))
        .containsSubsequence(
            "\"t\"\n\n1\n", "\"t\"\n\n2\n", "name=\"doc\"", "\n\na\n", "name=\"doc\"", "\n\nb\n");
    client(Docs.class).pipes(List.of("one", "two"));
    assertThat(received())
        .isEqualTo("--B\nContent-Disposition: form-data; name=\"tags\"\n\none|two\n--B--\n");
  }

  @Test
  void aRegisteredTypeIsAFileAndIsOpenedOnce() {
    AtomicInteger opened = new AtomicInteger();
    Codecs.Builder codecs =
        Codecs.builder()
            .binary(Meta.class, meta -> Payload.of("" + opened.incrementAndGet(), MediaType.TEXT));
    client(Fixed.class, codecs).form(map("doc", List.of(new Meta(1), new Meta(2))));

    assertThat(received())
        .containsSubsequence("filename=\"doc\"", "\n\n1\n", "filename=\"doc\"", "\n\n2\n");
    assertThat(opened).hasValue(2);
  }

  @Test
  void aPartSetsItsNamesTypeAndHeaders() {
    Part image =
        Part.of("q\"\\", new byte[] {'x'})
            .withFileName("é\"b\r\n.png")
            .withHeader("Content-ID", "<1>");
    Part quoted = Part.of(new StringBuilder("abc")).withMediaType(MediaType.JSON);
    Part csv = Part.of("a,b").withFileName("t.csv");

    assertThat(sent(map("ignored", image, "j", quoted, "c", csv)))
        .isEqualTo(
            """
            --B
            Content-Disposition: form-data; name="q%22%5C"; filename="é%22b%0D%0A.png"
            Content-Type: image/png
            Content-ID: <1>

            x
            --B
            Content-Disposition: form-data; name="j"
            Content-Type: application/json

            json:abc
            --B
            Content-Disposition: form-data; name="c"; filename="t.csv"
            Content-Type: text/csv; charset=UTF-8

            a,b
            --B--
            """);
  }

  @Test
  void aHeaderCannotAddAnother() {
    for (String value : List.of("a\rb", "a\nb", "a\0")) {
      assertThatThrownBy(() -> Part.of("x").withHeader("X-A", value))
          .hasMessage("The header X-A of a part cannot hold CR, LF or another control character.");
    }
    for (String name : List.of("", "a:b", "a\r\nb", "--B")) {
      assertThatThrownBy(() -> Part.of("x").withHeader(name, "v"))
          .hasMessageEndingWith("cannot be the name of a header.");
    }
  }

  @Test
  void relatedPartsNeedNoNamesAndKeepTheCallersParameters() {
    Part inline = Part.of(new byte[] {'x'}).withHeader("Content-Disposition", "inline");
    client(Fixed.class).related(List.of("é", new Meta(1), inline));

    assertThat(server.last().header("Content-Type"))
        .isEqualTo("multipart/related; type=\"text/plain\"; boundary=B");
    assertThat(received())
        .isEqualTo(
            """
            --B
            Content-Type: text/plain; charset=UTF-8

            é
            --B
            Content-Type: application/json

            json:Meta[n=1]
            --B
            Content-Type: application/octet-stream
            Content-Disposition: inline

            x
            --B--
            """);
  }

  @Test
  void aListOfPartsWithinAPartIsANestedMultipart() {
    String body = sent(Part.of("files", List.of(Part.of(new byte[] {'x'}).withFileName("a.bin"))));

    assertThat(body.replaceAll("(?<=--|boundary=)[A-Za-z0-9]{16}", "N"))
        .isEqualTo(
            """
            --B
            Content-Disposition: form-data; name="files"
            Content-Type: multipart/mixed; boundary=N

            --N
            Content-Disposition: attachment; filename="a.bin"
            Content-Type: application/octet-stream

            x
            --N--

            --B--
            """);
  }

  @Test
  void aPartThatHoldsItselfMeetsTheDepthLimit() {
    List<Part> parts = new ArrayList<>();
    parts.add(Part.of("self", parts));

    assertThatThrownBy(() -> sent(parts)).hasMessageContaining("Limit.DEPTH");
  }

  @Test
  void textInAnotherCharsetSaysSo() {
    client(Docs.class).latin("é");

    assertThat(new String(server.last().body(), ISO_8859_1))
        .contains("Content-Type: text/plain; charset=ISO-8859-1\r\n\r\né\r\n");
    assertThatThrownBy(() -> client(Docs.class).latin("€"))
        .hasMessageContaining("\"a\": the character U+20AC");
  }

  @Test
  void theFormOptionsApply() {
    FormCodec form =
        FormCodec.builder()
            .nullsAsEmpty(true)
            .format(Date.class, date -> "t" + date.getTime())
            .build();
    client(Fixed.class, Codecs.builder().add(form)).form(new Upload(new Date(5), null, null));

    assertThat(received()).contains("\"when\"\n\nt5\n", "\"meta\"\n\n\n").doesNotContain("file");

    Feign.builder()
        .encoder(new MultipartCodec(form))
        .target(Fixed.class, server.url())
        .form(map("d", new Date(6)));
    assertThat(received()).contains("\"d\"\n\nt6\n");
  }

  @Test
  void aStreamOfUnknownLengthGoesChunkedAndIsClosed() {
    Tracked stream = new Tracked("abc");
    client(Docs.class).upload(null, stream);

    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(received()).contains("\n\nabc\n");
    assertThat(stream.closed).isTrue();
  }

  @Test
  void aStreamOfPartsNeedsNoDeclaredType() {
    client(Docs.class).lazy(Stream.of(Part.of("a", 1)));

    assertThat(received().replace(boundary(), "B"))
        .isEqualTo("--B\nContent-Disposition: form-data; name=\"a\"\n\n1\n--B--\n");
  }

  @Test
  void aListenerChangesNoByte() {
    Payload file = Payload.of(new byte[2 << 20], MediaType.OCTET_STREAM);
    AtomicLong done = new AtomicLong();

    assertThat(sent(map("f", file.withProgress((count, total) -> done.set(count)))))
        .isEqualTo(sent(map("f", file)));
    assertThat(done).hasValue(2 << 20);
    assertThat(server.requests().get(0).header("Content-Length"))
        .isEqualTo(server.last().header("Content-Length"));
  }

  @Test
  void contentCannotEndItsPartUnderADeclaredBoundary() {
    for (Object value :
        List.of("a\r\n--B\r\n", "--B--", "\n--B".getBytes(UTF_8), new Tracked("\r\n--B"))) {
      assertThatThrownBy(() -> sent(map("a", value)))
          .hasMessageContaining("holds the declared boundary");
    }
    assertThat(server.requests()).isEmpty();
    assertThat(sent(map("a", "x --B"))).contains("x --B");
  }

  @Test
  void badInputFailsBeforeAnythingIsSent() {
    Tracked unsent = new Tracked("abc");
    Path missing = folder.resolve("missing.bin");

    assertThatThrownBy(() -> client(Docs.class).upload(null, List.of(missing, Part.of(unsent))))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Docs#upload(Meta,Object), parameter 2 \"file\": the file "
                + missing
                + " does not exist.");
    assertThat(unsent.closed).isTrue();
    assertThatThrownBy(() -> client(Docs.class, Codecs.builder()).upload(new Meta(1), new byte[1]))
        .hasMessage(
            "Docs#upload(Meta,Object), parameter 1 \"meta\": no codec writes Meta as application/json."
                + " Tried: FormCodec, MultipartCodec. Add bodywork-json-jackson, -gson or -moshi.");
    assertThatThrownBy(() -> sent(List.of(Part.of("x")))).hasMessageContaining("needs a name");
    assertThatThrownBy(() -> sent(map("u", new Upload(null, null, folder))))
        .hasMessageContaining("has a file within it");
    assertThat(server.requests()).isEmpty();
  }
}
