package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transfer encodings (RFC 2045), names (RFC 2047 and 2231) and charsets (RFC 7578) in replies. */
class PartEncodingsTest extends MultipartClientTest {
  private static final String TYPE = "multipart/form-data; boundary=B";

  interface Api {
    @RequestLine("GET /")
    List<Part> list();

    @RequestLine("GET /")
    Stream<String> texts();

    @RequestLine("GET /")
    Stream<byte[]> bytes();

    @RequestLine("GET /")
    Map<String, String> map();
  }

  private Api replying(String body, Charset charset) {
    server.reply(200, TYPE, crlf(body).getBytes(charset));
    return client(Api.class);
  }

  private Api encoded(String encoding, String content) {
    return replying(
        "--B\nContent-Transfer-Encoding: %s\n\n%s\n--B--".formatted(encoding, content), ISO_8859_1);
  }

  private static String field(String name, String text) {
    return "--B\nContent-Disposition: form-data; name=\"%s\"\n\n%s\n".formatted(name, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          base64           | 'YQ==~Yg=='       | ab
          base64           | 'YWI=YWJj'        | ababc
          base64           | ' Y W~I'          | ab
          Base64 (wrapped) | 'YQ=='            | a
          "base64"         | 'YQ=='            | a
          quoted-printable | 'a  ~b\t~c '      | a~b~c
          quoted-printable | 'a =  ~ b=20~=3d' | a  b ~=
          quoted-printable | 'a \t b='         | 'a \t b'
          8-bit            | 'a '              | 'a '
          """)
  void readsWhatWasEncoded(String encoding, String content, String text) {
    Api api = encoded(encoding, content.replace('~', '\n'));
    String expected = crlf(text.replace('~', '\n'));

    assertThat(api.list().get(0).read(String.class)).isEqualTo(expected);
    assertThat(api.texts()).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "base64, YWJjZ, cut short",
    "base64, Y=, cut short",
    "base64, -_-_, the byte 0x2D",
    "quoted-printable, a=4, quoted-printable",
    "quoted-printable, a= b, quoted-printable",
    "x-uuencode, begin, Content-Transfer-Encoding is unknown"
  })
  void refusesWhatItWouldGarble(String encoding, String content, String reason) {
    Api api = encoded(encoding, content);

    assertThatThrownBy(() -> api.list().get(0).read(String.class))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(reason);
    assertThatThrownBy(() -> api.bytes().toList())
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aPartInAnUnknownEncodingGivesItsBytesAndItsHeader() {
    Part part = encoded("x-uuencode", "begin").list().get(0);

    assertThat(part.read(byte[].class)).asString(UTF_8).isEqualTo("begin");
    assertThat(part.header("Content-Transfer-Encoding")).contains("x-uuencode");
  }

  @Test
  void readsAnyBytesThatTheJdkEncodesInChunks() {
    Random random = new Random(1);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    StringBuilder content = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      byte[] chunk = new byte[random.nextInt(200)];
      random.nextBytes(chunk);
      all.writeBytes(chunk);
      content.append(Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(chunk));
    }

    assertThat(encoded("base64", content.toString()).bytes()).containsExactly(all.toByteArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          filename="=?utf-8?B?w6kudHh0?="                       | é.txt
          filename="=?ISO-8859-1?Q?=E9_a?= =?UTF-8?Q?.txt?="    | é a.txt
          filename="=?nonsense?="                               | =?nonsense?=
          filename*0="long "; filename*1="100%.txt"             | long 100%.txt
          filename*0*=UTF-8''%C3; filename*1*=%A9; filename*2=.a | é.a
          """)
  void readsFileNamesAsMailSoftwareWritesThem(String parameters, String fileName) {
    Api api =
        replying("--B\nContent-Disposition: attachment; " + parameters + "\n\n\n--B--", UTF_8);

    assertThat(api.list().get(0).fileName()).contains(fileName);
  }

  @Test
  void theCharsetFieldServesTheFieldsAndNamesBeforeIt() {
    String body = field("名", "前") + field("_charset_", "Shift_JIS") + "--B--";

    assertThat(replying(body, Charset.forName("Shift_JIS")).map())
        .isEqualTo(Map.of("名", "前", "_charset_", "Shift_JIS"));
  }

  @Test
  void aLazyReplyFailsIfItsCharsetComesAfterTextThatNeededIt() {
    String late = field("_charset_", "ISO-8859-1") + "--B--";

    assertThat(replying(field("a", "plain") + late, ISO_8859_1).texts())
        .containsExactly("plain", "ISO-8859-1");
    assertThatThrownBy(() -> replying(field("a", "Ã©") + late, ISO_8859_1).texts().toList())
        .hasMessageContaining("after text was read in another charset");
  }

  @Test
  void aFieldKeepsTheCharacterThatMarksAFilesByteOrder() {
    String file = "--B\nContent-Type: text/plain\n\n\uFEFFb\n";

    assertThat(replying(field("a", "\uFEFFa") + file + "--B--", UTF_8).texts())
        .containsExactly("\uFEFFa", "b");
  }

  @Test
  void twoCharsetFieldsMustAgree() {
    String first = field("_charset_", "latin1");

    assertThat(replying(first + field("_charset_", "ISO-8859-1") + "--B--", UTF_8).list())
        .hasSize(2);
    assertThatThrownBy(replying(first + field("_charset_", "UTF-8") + "--B--", UTF_8)::list)
        .hasMessageContaining("two _charset_ fields");
  }

  @Test
  void aPartThatIsSentOnKeepsTheCharsetOfItsReply() {
    server.reply(200, TYPE + "; charset=ISO-8859-1", crlf(field("a", "b") + "--B--"));

    assertThat(sent(client(Api.class).list()))
        .containsIgnoringCase("Content-Type: text/plain; charset=ISO-8859-1\n");
  }

  @Test
  void aShortLazyPartStillMeetsTheLimit() {
    server.reply(200, TYPE, crlf("--B\n\n" + "a".repeat(500) + "\n--B--"));
    Api api = client(Api.class, Codecs.builder().limit(Limit.BODY_BYTES, 499));

    assertThatThrownBy(() -> api.bytes().toList()).hasMessageContaining("Limit.BODY_BYTES");
  }
}
