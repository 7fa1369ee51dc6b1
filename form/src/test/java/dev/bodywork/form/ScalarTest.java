package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.chrono.JapaneseDate;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ScalarTest extends FormClientTest {
  private static final ZonedDateTime MOMENT =
      ZonedDateTime.of(2023, 12, 18, 2, 57, 0, 0, ZoneId.of("Asia/Shanghai"));

  enum Size {
    LARGE {
      @Override
      public String toString() {
        return "big";
      }
    }
  }

  record Money(long cents) {}

  static Stream<Arguments> scalars() {
    return Stream.of(
        arguments(Size.LARGE, "LARGE"),
        arguments('c', "c"),
        arguments(new StringBuilder("s"), "s"),
        arguments(1234567.5, "1234567.5"),
        arguments(1e21, "1000000000000000000000"),
        arguments(1e-7, "0.0000001"),
        arguments(0.1f, "0.1"),
        arguments(Double.NaN, "NaN"),
        arguments(new BigDecimal("1.50"), "1.50"),
        arguments(new BigDecimal("1E+3"), "1000"),
        arguments(new AtomicLong(-4), "-4"),
        arguments(MOMENT, "2023-12-18T02:57:00+08:00"),
        arguments(MOMENT.toOffsetDateTime(), "2023-12-18T02:57:00+08:00"),
        arguments(GregorianCalendar.from(MOMENT), "2023-12-18T02:57:00+08:00"),
        arguments(MOMENT.toInstant(), "2023-12-17T18:57:00Z"),
        arguments(Date.from(MOMENT.toInstant()), "2023-12-17T18:57:00Z"),
        arguments(
            java.sql.Timestamp.from(MOMENT.toInstant().plusNanos(1)),
            "2023-12-17T18:57:00.000000001Z"),
        arguments(MOMENT.toLocalDateTime(), "2023-12-18T02:57:00"),
        arguments(MOMENT.toLocalTime(), "02:57:00"),
        arguments(MOMENT.toOffsetDateTime().toOffsetTime(), "02:57:00+08:00"),
        arguments(MOMENT.toLocalDate(), "2023-12-18"),
        arguments(JapaneseDate.from(MOMENT), "2023-12-18"),
        arguments(Year.of(800), "0800"),
        arguments(YearMonth.from(MOMENT), "2023-12"),
        arguments(MonthDay.from(MOMENT), "--12-18"),
        arguments(Duration.ofSeconds(90), "PT1M30S"),
        arguments(Period.ofDays(2), "P2D"),
        arguments(MOMENT.getZone(), "Asia/Shanghai"),
        arguments(Locale.CANADA_FRENCH, "fr-CA"),
        arguments(new UUID(0, 1), "00000000-0000-0000-0000-000000000001"),
        arguments(URI.create("urn:a"), "urn:a"));
  }

  @ParameterizedTest
  @MethodSource("scalars")
  void theTextDependsOnNoDefault(Object value, String text) {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
    try {
      assertThat(sent(map("v", value))).isEqualTo("v=" + URLEncoder.encode(text, UTF_8));
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void sqlDatesAndTimesAreLocal() {
    Object form =
        map("d", java.sql.Date.valueOf("2023-12-18"), "t", java.sql.Time.valueOf("02:57:00"));

    assertThat(sent(form)).isEqualTo("d=2023-12-18&t=02%3A57%3A00");
  }

  @Test
  void aRegisteredFormatServesEveryDepthAndTheNarrowestWins() {
    FormCodec.Builder options =
        FormCodec.builder()
            .format(int.class, n -> "int" + n)
            .format(Number.class, n -> "number" + n)
            .format(Money.class, money -> money.cents() + "c")
            .format(byte[].class, HexFormat.of()::formatHex);

    assertThat(
            sent(
                options,
                map("a", 1, "b", map("c", List.of(2L, new Money(3))), "d", new byte[] {15})))
        .isEqualTo("a=int1&b.c=number2&b.c=3c&d=0f");
  }

  @Test
  void aFailingFormatNamesTheField() {
    assertThatThrownBy(
            () ->
                sent(
                    FormCodec.builder().format(Money.class, money -> null), map("m", new Money(1))))
        .hasMessageEndingWith("field \"m\": the format for Money gave null.");
    assertThatThrownBy(() -> sent(map("n", new BigDecimal("1E+999999999"))))
        .hasMessageEndingWith(
            "field \"n\": the number has more than 10000 digits as a plain decimal.");
  }
}
