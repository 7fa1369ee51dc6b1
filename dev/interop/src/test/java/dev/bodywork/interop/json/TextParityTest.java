package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextParityTest extends OnEveryLibrary {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final Charset UTF_16LE = Charset.forName("UTF-16LE");
  private static final Row ROW = new Row(1, "é");
  private static final String TEXT = "{\"id\":1,\"name\":\"é\"}";

  interface Api {
    @RequestLine("GET /")
    Row row();

    @RequestLine("GET /")
    Optional<Row> maybe();

    @RequestLine("POST /")
    Row echo(Row row);
  }

  /** Moshi reads a longer text in another way. */
  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void malformedTextIsRefused(int padding) {
    for (String json :
        List.of(
            "{id:1}",
            "{'id':1}",
            "{\"id\":1,}",
            "{\"id\":01}",
            "{\"id\":1 /* c */}",
            "{\"id\":NaN}",
            "{\"name\":NULL}",
            "{\"x\":truE}",
            "{\"name\":\"a\tb\"}",
            "{\"name\":\"\\'\"}",
            "{\"id\":1",
            "{\"id\":1}}",
            "{\"id\":1} x",
            "[]")) {
      assertUnreadable(" ".repeat(padding) + json, Row.class)
          .message()
          .containsPattern("line \\d|offset \\d")
          .doesNotContain("REDACTED", "setLenient", "setStrictness", "\n");
    }
    assertUnreadable("{} {}", Row.class).hasMessageContaining("more text follows the value");
  }

  @Test
  void aReplyIsReadInItsCharset() {
    Api api = client(Api.class);

    server.reply(200, "application/json; charset=\"ISO-8859-1\"", TEXT.getBytes(WINDOWS));
    assertThat(api.row()).isEqualTo(ROW);
    server.reply(200, JSON, ("\ufeff" + TEXT + "\r\n").getBytes(UTF_16LE));
    assertThat(api.row()).isEqualTo(ROW);
    server.reply(200, "text/plain; charset=unheard-of", "\ufeff\n" + TEXT);
    assertThat(api.row()).isEqualTo(ROW);
    server.reply(200, JSON, TEXT.getBytes(WINDOWS));
    assertThatThrownBy(api::row).hasMessageContaining("the bytes at offset 16 are not valid UTF-8");
    server.reply(200, JSON, "{\"id\":1}".getBytes(UTF_16LE));
    assertThatThrownBy(api::row).hasMessageContaining("It looks like UTF-16");
  }

  @Test
  void aRequestIsWrittenInItsCharset() {
    String latin = "application/json; charset=ISO-8859-1";
    assertThatThrownBy(() -> sent(latin, new Row(1, "€")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("U+20AC cannot be written in ISO-8859-1");
    assertThat(server.requests()).isEmpty();

    sent(latin, ROW);
    assertThat(server.last().body()).isEqualTo(TEXT.getBytes(ISO_8859_1));
  }

  @Test
  void theBodyNullIsAnEmptyOptional() {
    server.reply(200, JSON, "null");

    assertThat(client(Api.class).maybe()).isEmpty();
  }

  @Test
  void aSignInPageIsShown() {
    server.reply(200, "text/html", "<html>Sign in</html>");

    assertThatThrownBy(() -> client(Api.class).echo(new Row(1, "secret")))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Api#echo(Row): cannot read the 200 reply (text/html) as Row: ")
        .hasMessageContaining("<html>Sign in</html>")
        .hasMessageNotContaining("secret");
  }
}
