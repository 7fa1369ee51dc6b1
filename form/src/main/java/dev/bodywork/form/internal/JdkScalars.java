package dev.bodywork.form.internal;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_TIME;

import dev.bodywork.MediaType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.attribute.FileTime;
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
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text of the JDK's value types. None depends on the default locale or zone. */
final class JdkScalars {
  /** Far past any real number, and short of where digits cost noticeable time or memory. */
  private static final int MOST_DIGITS = 10_000;

  /** The first that fits a value writes it. */
  private static final List<Scalar<?>> ALL =
      List.of(
          plain(String.class, text -> text),
          plain(CharSequence.class, text -> text),
          plain(Character.class, JdkScalars::character),
          plain(Boolean.class, JdkScalars::flag),
          plain(Integer.class, Integer::valueOf),
          plain(Long.class, Long::valueOf),
          plain(Short.class, Short::valueOf),
          plain(Byte.class, Byte::valueOf),
          plain(BigInteger.class, text -> new BigInteger(bounded(text))),
          new Scalar<>(Double.class, JdkScalars::decimal, Double::valueOf),
          new Scalar<>(Float.class, JdkScalars::decimal, Float::valueOf),
          new Scalar<>(BigDecimal.class, JdkScalars::digits, text -> new BigDecimal(bounded(text))),
          new Scalar<>(Number.class, JdkScalars::decimal, text -> new BigDecimal(bounded(text))),
          plain(Instant.class, Instant::parse),
          plain(LocalDate.class, LocalDate::parse),
          new Scalar<>(LocalTime.class, ISO_LOCAL_TIME::format, LocalTime::parse),
          new Scalar<>(LocalDateTime.class, ISO_LOCAL_DATE_TIME::format, LocalDateTime::parse),
          new Scalar<>(OffsetTime.class, ISO_OFFSET_TIME::format, OffsetTime::parse),
          new Scalar<>(OffsetDateTime.class, ISO_OFFSET_DATE_TIME::format, OffsetDateTime::parse),
          new Scalar<>(ZonedDateTime.class, ISO_OFFSET_DATE_TIME::format, ZonedDateTime::parse),
          new Scalar<>(Year.class, DateTimeFormatter.ofPattern("uuuu")::format, Year::parse),
          new Scalar<>(
              YearMonth.class, DateTimeFormatter.ofPattern("uuuu-MM")::format, YearMonth::parse),
          plain(MonthDay.class, MonthDay::parse),
          plain(Duration.class, Duration::parse),
          plain(Period.class, Period::parse),
          plain(ZoneOffset.class, ZoneOffset::of),
          plain(ZoneId.class, ZoneId::of),
          new Scalar<>(ChronoLocalDate.class, date -> LocalDate.from(date).toString(), null),
          new Scalar<>(
              ChronoLocalDateTime.class,
              time -> ISO_LOCAL_DATE_TIME.format(LocalDateTime.from(time)),
              null),
          new Scalar<>(
              ChronoZonedDateTime.class,
              time -> atOffset(time.toInstant(), time.getOffset()),
              null),
          new Scalar<>(Date.class, JdkScalars::date, text -> Date.from(Instant.parse(text))),
          new Scalar<>(
              Calendar.class,
              calendar -> atOffset(calendar.toInstant(), calendar.getTimeZone().toZoneId()),
              text -> GregorianCalendar.from(ZonedDateTime.parse(text))),
          plain(FileTime.class, text -> FileTime.from(Instant.parse(text))),
          new Scalar<>(TimeZone.class, TimeZone::getID, id -> TimeZone.getTimeZone(ZoneId.of(id))),
          plain(UUID.class, UUID::fromString),
          plain(URI.class, URI::create),
          plain(URL.class, JdkScalars::url),
          new Scalar<>(Locale.class, Locale::toLanguageTag, Locale::forLanguageTag),
          plain(Currency.class, Currency::getInstance),
          plain(Charset.class, Charset::forName),
          plain(MediaType.class, MediaType::parse),
          new Scalar<>(Pattern.class, Pattern::pattern, null),
          new Scalar<>(InetAddress.class, InetAddress::getHostAddress, null));

  /** Known by name, so that the modules java.sql and java.xml need not be present. */
  private static final Set<String> ISO_BY_TO_STRING =
      Set.of(
          "java.sql.Date",
          "java.sql.Time",
          "javax.xml.datatype.XMLGregorianCalendar",
          "javax.xml.datatype.Duration");

  private JdkScalars() {}

  /** The formats that may serve a class, best first. */
  static Stream<Scalar<?>> candidates(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.isEnum()) {
        return Stream.of(constants(each));
      } else if (ISO_BY_TO_STRING.contains(each.getName())) {
        return Stream.of(new Scalar<>(each, Object::toString, null));
      }
    }
    return ALL.stream();
  }

  private static <T> Scalar<T> plain(Class<T> type, Function<String, ? extends T> reader) {
    return new Scalar<>(type, Object::toString, reader);
  }

  private static <T> Scalar<T> constants(Class<T> type) {
    Function<T, String> name = constant -> ((Enum<?>) constant).name();
    List<T> all = List.of(type.getEnumConstants());
    Function<String, T> reader =
        text ->
            Stream.concat(
                    all.stream().filter(each -> name.apply(each).equals(text)),
                    all.stream().filter(each -> name.apply(each).equalsIgnoreCase(text)))
                .findFirst()
                .orElseThrow();
    return new Scalar<>(type, name, reader);
  }

  private static String decimal(Number number) {
    String text = number.toString();
    return text.indexOf('E') < 0 ? text : digits(new BigDecimal(text).stripTrailingZeros());
  }

  private static String digits(BigDecimal number) {
    if (Math.abs((long) number.scale()) > MOST_DIGITS) {
      throw new IllegalArgumentException(
          "the number has more than %s digits as a plain decimal.".formatted(MOST_DIGITS));
    }
    return number.toPlainString();
  }

  private static String bounded(String number) {
    if (number.length() > MOST_DIGITS) {
      throw new NumberFormatException("more than " + MOST_DIGITS + " digits");
    }
    return number;
  }

  private static String date(Date date) {
    return date.toInstant().toString();
  }

  private static String atOffset(Instant instant, ZoneId zone) {
    return ISO_OFFSET_DATE_TIME.format(instant.atZone(zone));
  }

  private static Character character(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException("expected one character");
    }
    return text.charAt(0);
  }

  private static Boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1", "on", "yes" -> true;
      case "false", "0", "off", "no" -> false;
      default -> throw new IllegalArgumentException("expected true or false");
    };
  }

  private static URL url(String text) {
    try {
      return URI.create(text).toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
