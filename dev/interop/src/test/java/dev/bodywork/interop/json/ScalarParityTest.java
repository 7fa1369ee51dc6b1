package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.internal.model.Generics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ScalarParityTest extends OnEveryLibrary {
  enum Colour {
    RED {
      @Override
      public String toString() {
        return "crimson";
      }
    },
    BLUE
  }

  record Whole(byte b, short s, int i, long l, BigInteger big) {}

  record Flag(boolean on) {}

  record Paint(Colour colour) {}

  record Stamp(Date at) {}

  private static final OffsetDateTime MOMENT = OffsetDateTime.parse("2023-12-18T02:57+08:00");

  private void assertBothWays(Object value, Class<?> type, String text) {
    assertThat(sent(List.of(value))).isEqualTo("[\"" + text + "\"]");
    assertThat(read(JSON, "[\"" + text + "\"]", Generics.of(List.class, type)))
        .usingRecursiveComparison()
        .isEqualTo(List.of(value));
  }

  @Test
  void javaTimeIsIso8601() {
    assertBothWays(MOMENT, OffsetDateTime.class, "2023-12-18T02:57:00+08:00");
    assertBothWays(MOMENT.toZonedDateTime(), ZonedDateTime.class, "2023-12-18T02:57:00+08:00");
    assertBothWays(MOMENT.toInstant(), Instant.class, "2023-12-17T18:57:00Z");
    assertBothWays(MOMENT.toLocalDate(), LocalDate.class, "2023-12-18");
    assertBothWays(MOMENT.toLocalTime(), LocalTime.class, "02:57:00");
    assertBothWays(MOMENT.toLocalDateTime(), LocalDateTime.class, "2023-12-18T02:57:00");
    assertBothWays(MOMENT.toOffsetTime(), OffsetTime.class, "02:57:00+08:00");
    assertBothWays(Duration.ofMillis(90_500), Duration.class, "PT1M30.5S");
    assertBothWays(Period.of(1, 2, 3), Period.class, "P1Y2M3D");
    assertBothWays(Year.of(2023), Year.class, "2023");
    assertBothWays(YearMonth.of(2023, 2), YearMonth.class, "2023-02");
    assertBothWays(MonthDay.of(2, 3), MonthDay.class, "--02-03");
    assertBothWays(ZoneId.of("Asia/Tokyo"), ZoneId.class, "Asia/Tokyo");
    assertBothWays(ZoneOffset.ofHours(8), ZoneOffset.class, "+08:00");
    assertBothWays(java.time.Month.MAY, java.time.Month.class, "MAY");
    assertBothWays(java.time.DayOfWeek.MONDAY, java.time.DayOfWeek.class, "MONDAY");
    assertThat(sent(MOMENT.atZoneSameInstant(ZoneId.of("Asia/Tokyo"))))
        .isEqualTo("\"2023-12-18T03:57:00+09:00\"");
  }

  @Test
  void theOlderDateTypesAreIso8601() {
    Instant instant = MOMENT.toInstant().plusMillis(5);
    assertBothWays(Date.from(instant), Date.class, "2023-12-17T18:57:00.005Z");
    assertBothWays(
        java.sql.Timestamp.from(instant), java.sql.Timestamp.class, "2023-12-17T18:57:00.005Z");
    assertBothWays(java.sql.Date.valueOf("2023-12-18"), java.sql.Date.class, "2023-12-18");
    assertBothWays(java.sql.Time.valueOf("02:57:00"), java.sql.Time.class, "02:57:00");
    assertThat(sent(new Stamp(java.sql.Date.valueOf("2023-12-18"))))
        .isEqualTo("{\"at\":\"2023-12-18\"}");
    assertThat(sent(GregorianCalendar.from(MOMENT.toZonedDateTime())))
        .isEqualTo("\"2023-12-18T02:57:00+08:00\"");
    assertThat(read("\"2023-12-18T02:57:00+08:00\"", Calendar.class).toInstant())
        .isEqualTo(MOMENT.toInstant());
  }

  @Test
  void aMomentIsReadAsServersSpellIt() {
    for (String text :
        List.of(
            "\"2023-12-17T18:57:00.000+00:00\"",
            "\"2023-12-17T18:57:00.000+0000\"",
            "\"2023-12-18T02:57+08:00\"",
            "1702839420000")) {
      assertThat(read(text, Date.class)).isEqualTo(Date.from(MOMENT.toInstant()));
    }
    assertUnreadable("1702839420", Instant.class)
        .hasMessageContaining("\"1702839420\" is not a valid Instant in ISO-8601");
    assertUnreadable("{\"at\":\"01/02/2024\"}", Stamp.class)
        .hasMessageContaining("\"01/02/2024\" is not a valid Date in ISO-8601")
        .hasMessageContaining("path $.at");
  }

  @Test
  void otherJdkValuesAreStrings() {
    String id = "123e4567-e89b-12d3-a456-426614174000";
    assertBothWays(UUID.fromString(id), UUID.class, id);
    assertBothWays(URI.create("urn:a:b/c"), URI.class, "urn:a:b/c");
    assertBothWays(Locale.CANADA_FRENCH, Locale.class, "fr-CA");
    assertBothWays(Currency.getInstance("EUR"), Currency.class, "EUR");
    assertBothWays(new byte[] {1, -1, -2}, byte[].class, "Af/+");
    assertBothWays('é', Character.class, "é");
  }

  @Test
  void textIsUtf8WithNoHtmlEscapes() {
    assertBothWays("<a&b='c'>/é€😀", String.class, "<a&b='c'>/é€😀");
    assertBothWays("\"\\\n\u001f", String.class, "\\\"\\\\\\n\\u001f");
    String longText = "aé€😀".repeat(5000);
    assertThat(sent(List.of(longText))).isEqualTo("[\"" + longText + "\"]");
  }

  @Test
  void halfASurrogatePairIsEscapedAndNotReplaced() {
    assertThat(sent(List.of("a\ud83db", "\ude00", "\ud83d")))
        .isEqualTo("[\"a\\ud83db\",\"\\ude00\",\"\\ud83d\"]");
  }

  @Test
  void untypedNumbersAreExact() {
    String json = "[1,-2147483649,9007199254740993,9223372036854775808,1.0,0.5]";
    List<Object> numbers =
        List.of(1, -2147483649L, 9007199254740993L, BigInteger.TWO.pow(63), 1.0, 0.5);

    assertThat(read(json, Object.class)).isEqualTo(numbers);
    assertThat(read("{\"n\":" + json + "}", Map.class)).isEqualTo(Map.of("n", numbers));
    assertThat(sent(numbers)).isEqualTo(json);
    assertThat(read("7", Number.class)).isEqualTo(7);
    assertThat(sent(List.of(0.1f, new BigDecimal("0.10")))).isEqualTo("[0.1,0.10]");
    assertThat(read("0.12345678901234567890", BigDecimal.class))
        .hasToString("0.12345678901234567890");
  }

  @Test
  void aWholeNumberFitsOrIsRefused() {
    assertThat(
            read(
                "{\"b\":-1,\"s\":\"2\",\"i\":3.0,\"l\":9007199254740993.0,\"big\":5e2}",
                Whole.class))
        .isEqualTo(new Whole((byte) -1, (short) 2, 3, 9007199254740993L, BigInteger.valueOf(500)));
    for (String member :
        List.of(
            "\"b\":200",
            "\"s\":40000",
            "\"i\":1.5",
            "\"i\":\"\"",
            "\"i\":true",
            "\"i\":2147483648",
            "\"l\":9223372036854775808",
            "\"big\":1e999999999")) {
      assertUnreadable("{" + member + "}", Whole.class);
    }
    assertUnreadable("9".repeat(100_000), Object.class);
  }

  @Test
  void aMissingOrNullPrimitiveIsZeroButAWholeReplyIsNot() {
    assertThat(read("{\"i\":null,\"l\":null}", Whole.class))
        .isEqualTo(new Whole((byte) 0, (short) 0, 0, 0, null));
    assertThat(read(JSON, "7", int.class)).isEqualTo(7);
    assertUnreadable("null", int.class).hasMessageContaining("it holds no value");
  }

  @Test
  void nanAndInfinityAreRefused() {
    for (Object value :
        List.of(
            Double.NaN,
            Float.POSITIVE_INFINITY,
            new double[] {1, Double.NaN},
            OptionalDouble.of(Double.NaN))) {
      assertUnwritable(List.of(value)).hasMessageContaining("JSON cannot hold the number");
    }
  }

  @Test
  void aBooleanIsNeverGuessed() {
    assertThat(read("{\"on\":\"true\"}", Flag.class).on()).isTrue();
    assertUnreadable("{\"on\":\"yes\"}", Flag.class);
    assertUnreadable("{\"on\":1}", Flag.class);
  }

  @Test
  void aScalarIsReadAsText() {
    assertThat(read(JSON, "[1.50,true]", Generics.of(List.class, String.class)))
        .isEqualTo(List.of("1.50", "true"));
  }

  @Test
  void anEnumGoesByNameAndAnUnknownOneIsRefused() {
    assertBothWays(Colour.RED, Colour.class, "RED");
    assertUnreadable("{\"colour\":\"GREEN\"}", Paint.class).hasMessageContaining("GREEN");
    assertUnreadable("{\"colour\":1}", Paint.class);
  }
}
