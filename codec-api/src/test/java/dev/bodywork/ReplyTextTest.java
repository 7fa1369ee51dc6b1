package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.io.TextInput;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTextTest extends ClientTest {
  interface Api {
    @RequestLine("GET /")
    String text();

    @RequestLine("GET /")
    Stream<Word> lines();
  }

  private final Api api = client(Api.class);

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarkOutranksTheHeader(String charset) {
    String text = "é😀".repeat(5000);
    server.reply(
        200, "text/x-lines; charset=koi8-r", ("\uFEFF" + text).getBytes(Charset.forName(charset)));

    assertThat(api.text()).isEqualTo(text);
    assertThat(api.lines()).containsExactly(new Word(text));
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, ISO-8859-1, é",
    "'\"windows-1252\"', windows-1252, €",
    "Shift_JIS, Shift_JIS, 日本",
    "utf-16, UTF-16LE, aé",
    "utf-16, UTF-16BE, aé",
    "no-such, UTF-8, é",
    "'\"\"', UTF-8, é"
  })
  void declaredCharsetIsUsed(String declared, String actual, String text) {
    server.reply(200, "text/plain; charset=" + declared, text.getBytes(Charset.forName(actual)));

    assertThat(api.text()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 610ae962", "UTF-8, 610ae282", "US-ASCII, 610ae9", "windows-1252, 610a81"})
  void invalidBytesAreAnErrorAfterTheGoodElements(String charset, String hex) {
    server.reply(200, "text/x-lines; charset=" + charset, HexFormat.of().parseHex(hex));
    Iterator<Word> lines = api.lines().iterator();

    assertThatThrownBy(api::text)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("the bytes at offset 2 are not valid " + charset);
    assertThat(lines.next()).isEqualTo(new Word("a"));
    assertThatThrownBy(lines::hasNext).hasMessageContaining("offset 2");
  }

  @Test
  void utf8ThatIsLabelledAsciiIsRead() {
    server.reply(200, "text/x-lines; charset=US-ASCII", "é€");

    assertThat(api.text()).isEqualTo("é€");
    assertThat(api.lines()).containsExactly(new Word("é€"));
  }

  @ParameterizedTest
  @CsvSource({
    "application/xml, ISO-8859-1, ISO-8859-1",
    "application/atom+xml, windows-1252, windows-1252",
    "text/plain, ISO-8859-1, ISO-8859-1",
    ", ISO-8859-1, ISO-8859-1",
    "text/xml, UTF-16, UTF-16LE",
    "text/xml; charset=UTF-8, ISO-8859-1, UTF-8"
  })
  void xmlIsReadInTheEncodingThatItDeclares(String label, String declared, String actual) {
    for (int length : List.of(1, 300_000)) {
      String xml =
          "<?xml version='1.0' encoding='%s'?><a>%s</a>".formatted(declared, "é".repeat(length));
      server.reply(200, label, xml.getBytes(Charset.forName(actual)));

      assertThat(api.text().equals(xml)).isTrue();
    }
  }

  @Test
  void aLongTextIsWholeAcrossItsPieces() {
    String text = "a😀é€".repeat(200_000);
    server.reply(200, "text/plain", text);

    assertThat(api.text().equals(text)).isTrue();
  }

  @Test
  void unsupportedCodingIsNamed() {
    server.reply(200, "text/plain", new byte[] {(byte) 0x8b, 2}, "Content-Encoding", "br");

    assertThatThrownBy(api::text).hasMessageContaining("Its Content-Encoding is br");
  }

  @Test
  void validUtf8IsWhatTheJdkTakes() {
    Random random = new Random(7);
    byte[] edges = HexFormat.of().parseHex("417f808f909fa0bfc0c1c2dfe0e1edeff0f1f4f5ff");
    int valid = 0;
    for (int round = 0; round < 40_000; round++) {
      byte[] bytes = new byte[1 + random.nextInt(4)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = edges[random.nextInt(edges.length)];
      }
      boolean expected = jdkTakes(bytes);
      valid += expected ? 1 : 0;
      assertThat(
              List.of(
                  passes(new ByteArrayInputStream(bytes), bytes),
                  passes(new ArrayInput(bytes), bytes)))
          .as(() -> HexFormat.of().formatHex(bytes))
          .containsOnly(expected);
    }
    assertThat(valid).isGreaterThan(1000);
  }

  private static boolean jdkTakes(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean passes(InputStream source, byte[] bytes) {
    try (InputStream in = TextInput.utf8(source, MediaType.TEXT, UTF_8)) {
      return Arrays.equals(in.readNBytes(8), bytes);
    } catch (IOException e) {
      return false;
    }
  }
}
