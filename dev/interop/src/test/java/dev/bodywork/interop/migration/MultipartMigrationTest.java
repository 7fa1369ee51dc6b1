package dev.bodywork.interop.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.testing.Received;
import feign.CollectionFormat;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import feign.form.FormData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The rows of docs/migrating.md for multipart. A bar stands for a line end. */
class MultipartMigrationTest {
  private static final String V = "Content-Disposition: form-data; name=\"v\"";
  private static final String TEXT = "|Content-Type: text/plain; charset=UTF-8||";
  private static final String JSON = "|Content-Type: application/json||";
  private static final String BINARY = "|Content-Transfer-Encoding: binary||";

  @RegisterExtension final Both<Api> both = new Both<>(Api.class);

  record Meta(int n) {}

  static class Bean {
    public int n = 1;
  }

  @Headers("Content-Type: multipart/form-data")
  interface Api {
    @RequestLine("POST /")
    void part(@Param("v") Object value);

    @RequestLine(value = "POST /", collectionFormat = CollectionFormat.CSV)
    void csv(@Param("v") List<Integer> values);
  }

  @Test
  void theOuterHeaderHasOnlyTheBoundary() {
    assertThat(both.before(part("a")).header("Content-Type"))
        .startsWith("multipart/form-data; charset=UTF-8; boundary=");
    assertThat(both.after(part("a")).header("Content-Type"))
        .matches("multipart/form-data; boundary=[^;]+");
  }

  @Test
  void textHasNoContentType() {
    assertParts(part("a"), List.of(V + TEXT + "a"), V + "||a");
  }

  @Test
  void filesHaveNoTransferEncoding(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.png"), "x");
    String headers = V + "; filename=\"a.png\"|Content-Type: image/png";
    FormData data = new FormData("image/png", "a.png", new byte[] {'x'});

    assertParts(part(file.toFile()), List.of(headers + BINARY + "x"), headers + "||x");
    assertParts(part(data), List.of(headers + BINARY + "x"), headers + "||x");
  }

  @Test
  void bytesHaveAFileName() {
    String type = "|Content-Type: application/octet-stream";

    assertParts(
        part(new byte[] {'x'}),
        List.of(V + type + BINARY + "x"),
        V + "; filename=\"v\"" + type + "||x");
  }

  @Test
  void aPathIsAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.png"), "x");

    assertThatThrownBy(() -> both.before.part(file)).isInstanceOf(EncodeException.class);
    assertThat(parts(both.after(part(file))))
        .containsExactly(V + "; filename=\"a.png\"|Content-Type: image/png||x");
  }

  @Test
  void anObjectIsOneJsonPart() {
    String spread = "Content-Disposition: form-data; name=\"n\"" + TEXT + "1";

    assertParts(part(new Bean()), List.of(spread), V + JSON + "{\"n\":1}");
    assertParts(part(new Meta(1)), List.of(), V + JSON + "{\"n\":1}");
  }

  @Test
  void aListOfObjectsIsLabelledJson() {
    assertParts(
        part(List.of(new Meta(1))),
        List.of(V + TEXT + "[ {  \"n\" : 1} ]"),
        V + JSON + "[{\"n\":1}]");
  }

  @Test
  void enumsAndDatesAreText() {
    assertParts(part(FormMigrationTest.Size.BIG), List.of(), V + "||BIG");
    assertThat(parts(both.after(part(LocalDate.EPOCH)))).containsExactly(V + "||1970-01-01");
    assertThatThrownBy(() -> both.before.part(LocalDate.EPOCH)).isInstanceOf(EncodeException.class);
  }

  @Test
  void aStreamIsSentInChunks() {
    Received after = both.after(part(new ByteArrayInputStream(new byte[] {'x'})));

    assertThatThrownBy(() -> both.before.part(new ByteArrayInputStream(new byte[] {'x'})))
        .isInstanceOf(EncodeException.class);
    assertThat(after.header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(parts(after)).singleElement().asString().endsWith("||x");
  }

  @Test
  void anEmptyListHasNoPart() {
    assertParts(part(List.of()), List.of(V + TEXT + "[ ]"));
  }

  @Test
  void theCollectionFormatApplies() {
    assertParts(
        api -> api.csv(List.of(1, 2)), List.of(V + TEXT + "1", V + TEXT + "2"), V + "||1,2");
  }

  private static Consumer<Api> part(Object value) {
    return api -> api.part(value);
  }

  private void assertParts(Consumer<Api> call, List<String> before, String... after) {
    assertThat(parts(both.before(call))).isEqualTo(before);
    assertThat(parts(both.after(call))).containsExactly(after);
  }

  private static List<String> parts(Received request) {
    String boundary = request.header("Content-Type").replaceAll(".*boundary=", "");
    String body = "|" + request.text().replace("\r\n", "|");
    return Stream.of(body.split(Pattern.quote("|--" + boundary)))
        .filter(piece -> piece.startsWith("|"))
        .map(piece -> piece.substring(1))
        .toList();
  }
}
