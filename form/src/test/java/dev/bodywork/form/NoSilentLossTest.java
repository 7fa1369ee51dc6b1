package dev.bodywork.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that the JDK's parsers, or Feign's templates, would change without a word. */
class NoSilentLossTest extends FormClientTest {
  record Values(
      Double real,
      Float small,
      Locale locale,
      UUID id,
      TimeZone zone,
      OptionalInt count,
      Map<Integer, String> by) {}

  static final class Point {
    final int x;
    final int y;

    Point(int first, int second) {
      this.x = second;
      this.y = first;
    }
  }

  interface Api {
    @RequestLine("GET /")
    Values values();

    @RequestLine("GET /")
    Point point();

    @RequestLine("GET /?q={q}")
    void param(@Param("q") Object q);

    @RequestLine("GET /?q={q}")
    @Headers("X-Q: {q}")
    void shared(@Param("q") String q);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "real=1e999",
        "real=1e-999",
        "real=1d",
        "real=0x1p3",
        "small=1e39",
        "locale=en-US,de",
        "id=123456789-1-1-1-1",
        "by.1=a&by.01=b"
      })
  void aReplyThatWouldBeMisreadIsRefused(String body) {
    server.reply(200, FORM, body);

    assertThatThrownBy(client(Api.class)::values)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("field \"");
  }

  @Test
  void theirNeighboursAreRead() {
    server.reply(200, FORM, "real=-Infinity&small=0e5&locale=en_US&zone=UTC%2B08:00&count=3");
    Values values = client(Api.class).values();

    assertThat(values)
        .extracting(Values::real, Values::small, Values::locale, Values::count)
        .containsExactly(Double.NEGATIVE_INFINITY, 0f, Locale.US, OptionalInt.of(3));
    assertThat(values.zone().getRawOffset()).isEqualTo(8 * 3_600_000);
  }

  @Test
  void aConstructorThatTakesTheFieldsInAnotherOrderIsFoundOut() {
    server.reply(200, FORM, "x=1&y=2");

    assertThatThrownBy(client(Api.class)::point)
        .hasMessageContaining("cannot tell which parameter of the constructor is Point.x");
  }

  @Test
  void blankLinesAtTheEndAreNoPartOfAValue() {
    server.reply(200, FORM, "by.1=a \r\n  \r\n");

    assertThat(client(Api.class).values().by()).isEqualTo(Map.of(1, "a "));
  }

  @Test
  void anIterableThatIsSpentIsNotSentAsEmpty() {
    Iterator<String> once = List.of("a").iterator();
    Map<String, Iterable<String>> form = Map.of("tags", () -> once);

    assertThat(sent(form)).isEqualTo("tags=a");
    assertThatThrownBy(() -> sent(form)).isInstanceOf(EncodeException.class);
  }

  @Test
  void aPatternKeepsItsFlagsOrIsRefused() {
    assertThat(sent(Map.of("p", Pattern.compile("(?i)a")))).isEqualTo("p=%28%3Fi%29a");
    assertThatThrownBy(() -> sent(Map.of("p", Pattern.compile("a", Pattern.CASE_INSENSITIVE))))
        .hasMessageContaining("the flags of the Pattern would be lost");
  }

  @Test
  void textStaysTextInAMapParameter() {
    client(Api.class).param(Map.of("%41", "%42"));

    assertThat(server.last().uri().getQuery()).isEqualTo("q=%41=%42");
  }

  @Test
  void textThatLooksEscapedCannotServeAQueryAndAHeader() {
    client(Api.class).shared("100%");
    assertThat(server.last().uri().getQuery()).isEqualTo("q=100%");

    assertThatThrownBy(() -> client(Api.class).shared("%41"))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("would arrive unescaped in the query");
  }
}
