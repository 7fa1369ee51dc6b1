package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MediaTypeTest {
  @Test
  void aMultipartTypeIsRememberedUnlessItHasABoundary() {
    assertThat(MediaType.parse("multipart/mixed")).isSameAs(MediaType.parse("multipart/mixed"));
    assertThat(MediaType.parse("multipart/mixed; boundary=b"))
        .isNotSameAs(MediaType.parse("multipart/mixed; boundary=b"));
  }

  @Test
  void foldsCaseAndUnquotes() {
    MediaType type = MediaType.parse("Text/HTML ;; Charset=\"UTF-8\";\tNote=\"a \\\"b\\\"; c\";");

    assertThat(type.type()).isEqualTo("text");
    assertThat(type.subtype()).isEqualTo("html");
    assertThat(type.charset()).contains(UTF_8);
    assertThat(type.parameter("NOTE")).contains("a \"b\"; c");
    assertThat(type).hasToString("text/html; charset=UTF-8; note=\"a \\\"b\\\"; c\"");
  }

  @Test
  void equalityIgnoresOrderAndTheCaseOfCharsetsOnly() {
    MediaType type = MediaType.parse("a/b; charset=utf-8; x=Y");

    assertThat(type)
        .isEqualTo(MediaType.parse("A/B;x=Y;charset=UTF-8"))
        .hasSameHashCodeAs(MediaType.parse("A/B;x=Y;charset=UTF-8"))
        .isNotEqualTo(MediaType.parse("a/b; charset=utf-8; x=y"));
  }

  @ParameterizedTest
  @CsvSource({
    "*/*, image/png, true",
    "text/*, text/csv, true",
    "text/*, image/png, false",
    "application/*+json, application/problem+json, true",
    "application/*+json, application/json, false",
    "application/*+json, application/atom+xml, false",
    "application/json, application/json;charset=utf-8, true",
    "application/json, application/*, false"
  })
  void rangesInclude(String range, String type, boolean included) {
    assertThat(MediaType.parse(range).includes(MediaType.parse(type))).isEqualTo(included);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "json", "a/", "/b", "a/b c", "a/b; x", "a/b; x=\"y", "a/b; x=\"\r\n\"", "é/b"})
  void refusesMalformed(String text) {
    assertThatThrownBy(() -> MediaType.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void errorGivesThePosition() {
    assertThatThrownBy(() -> MediaType.parse("text plain"))
        .hasMessage("\"text plain\" is not a media type: expected '/' at index 4.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          multipart/mixed; boundary=--=_a/b | multipart/mixed; boundary="--=_a/b"
          text/plain; charset = 'latin1'    | text/plain; charset=latin1
          text/plain; junk; charset=utf-8   | text/plain; charset=utf-8
          a/b; charset=utf-8, a/b           | a/b; charset=utf-8
          """)
  void salvagesWhatServersSend(String sent, String understood) {
    assertThat(MediaType.parseLeniently(sent).orElseThrow()).hasToString(understood);
  }

  @Test
  void apostropheInACharsetSurvivesPrinting() {
    assertThat(MediaType.parse("a/b; charset=\"utf-8'\"")).hasToString("a/b; charset=\"utf-8'\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"charset", "CHARSET", "boundary"})
  void everyCharacterOfAValueSurvivesPrinting(String name) {
    for (char c = ' '; c <= '~'; c++) {
      String value = c + "x" + c;
      String printed = MediaType.JSON.withParameter(name, value).toString();
      assertThat(MediaType.parse(printed).parameter(name)).contains(value);
    }
  }

  @Test
  void parameterCannotEndTheHeader() {
    assertThatThrownBy(() -> MediaType.JSON.withParameter("x", "a\r\nEvil: 1"))
        .hasMessage("A media type cannot hold the parameter \"x=a\\r\\nEvil: 1\".");
  }

  @ParameterizedTest
  @CsvSource({
    "a.PDF, application/pdf",
    "a#1.json, application/json",
    "a.png, image/png",
    "pdf, application/octet-stream",
    "a.unheard, application/octet-stream"
  })
  void knowsExtensions(String name, String type) {
    assertThat(MediaType.forFileName(name)).hasToString(type);
  }
}
