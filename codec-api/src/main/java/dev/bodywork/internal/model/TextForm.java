package dev.bodywork.internal.model;

import dev.bodywork.internal.io.Texts;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JDK type that JSON and forms hold as text, the same in every locale and default zone. */
public final class TextForm {
  private static final int MOST_QUOTED = 60;
  private static final Pattern SHORT_UUID = Pattern.compile("\\w{1,8}(-\\w{1,4}){3}-\\w{1,12}");
  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ISO_OFFSET_DATE_TIME;

  /** A subclass comes before its parent. */
  private static final List<TextForm> ALL =
      List.of(
          of(Instant.class, Instant::toString, TextForm::instant),
          of(LocalDate.class, LocalDate::toString, LocalDate::parse),
          of(LocalTime.class, DateTimeFormatter.ISO_LOCAL_TIME::format, LocalTime::parse),
          of(
              LocalDateTime.class,
              DateTimeFormatter.ISO_LOCAL_DATE_TIME::format,
              LocalDateTime::parse),
          of(OffsetDateTime.class, OFFSET::format, text -> OffsetDateTime.parse(withColon(text))),
          of(OffsetTime.class, DateTimeFormatter.ISO_OFFSET_TIME::format, OffsetTime::parse),
          of(ZonedDateTime.class, OFFSET::format, text -> ZonedDateTime.parse(withColon(text))),
          of(Duration.class, Duration::toString, Duration::parse),
          of(Period.class, Period::toString, Period::parse),
          of(
              Year.class,
              DateTimeFormatter.ofPattern("uuuu")::format,
              text -> Year.of(Integer.parseInt(text))),
          of(Month.class, Month::name, Month::valueOf),
          of(YearMonth.class, DateTimeFormatter.ofPattern("uuuu-MM")::format, YearMonth::parse),
          of(MonthDay.class, MonthDay::toString, MonthDay::parse),
          of(ZoneOffset.class, ZoneOffset::getId, ZoneOffset::of),
          of(ZoneId.class, ZoneId::getId, ZoneId::of),
          of(TimeZone.class, TimeZone::getID, TextForm::timeZone),
          of(Date.class, date -> date.toInstant().toString(), text -> Date.from(moment(text))),
          of(Calendar.class, TextForm::calendarText, TextForm::calendar),
          of(UUID.class, UUID::toString, TextForm::uuid),
          of(URI.class, URI::toString, URI::create),
          of(URL.class, URL::toString, TextForm::url),
          of(Currency.class, Currency::getCurrencyCode, Currency::getInstance),
          of(Locale.class, Locale::toLanguageTag, TextForm::locale),
          of(byte[].class, Base64.getEncoder()::encodeToString, Base64.getDecoder()::decode));

  private final Class<?> type;
  private final Function<Object, String> format;
  private final Function<String, ?> parse;

  private TextForm(Class<?> type, Function<Object, String> format, Function<String, ?> parse) {
    this.type = type;
    this.format = format;
    this.parse = parse;
  }

  static <T> TextForm of(Class<T> type, Function<T, String> format, Function<String, T> parse) {
    return new TextForm(type, value -> format.apply(type.cast(value)), parse);
  }

  /** The form of a class, or null if it has none. */
  public static @Nullable TextForm of(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.getName().startsWith("java.sql.")) {
        return SqlDates.form(each);
      }
    }
    return ALL.stream().filter(form -> form.type.isAssignableFrom(type)).findFirst().orElse(null);
  }

  /** The class that it reads; it writes subclasses too. */
  public Class<?> type() {
    return type;
  }

  /** The text of a value. */
  public String format(Object value) {
    TextForm own = type == Date.class && value.getClass() != type ? of(value.getClass()) : null;
    return (own == null ? this : own).format.apply(value);
  }

  /**
   * The value of a string, or of a number's digits.
   *
   * @throws IllegalArgumentException if the text is not in this form
   */
  public Object parse(String text) {
    try {
      return parse.apply(text);
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s is not a valid %s%s".formatted(quote(text), type.getSimpleName(), standard()), e);
    }
  }

  /** A boolean that was sent as a string. */
  public static boolean parseBoolean(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(quote(text) + " is not a boolean");
    }
    return Boolean.parseBoolean(text);
  }

  /** The start of a text, in quotes, for an error. */
  public static String quote(String text) {
    return '"'
        + (text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text)
        + '"';
  }

  /** The older date types have always been sent as milliseconds too. */
  static Instant moment(String text) {
    return Texts.isInteger(text) ? Instant.ofEpochMilli(Long.parseLong(text)) : instant(text);
  }

  private String standard() {
    boolean temporal =
        Date.class.isAssignableFrom(type)
            || type == Calendar.class
            || (type.getPackageName().equals("java.time") && !ZoneId.class.isAssignableFrom(type));
    return temporal ? " in ISO-8601" : type == byte[].class ? " in Base64" : "";
  }

  private static Instant instant(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeException otherSpelling) {
      return ZonedDateTime.parse(withColon(text)).toInstant();
    }
  }

  /** Many servers write an offset as {@code +0800}. */
  private static String withColon(String text) {
    int sign = text.length() - "+0800".length();
    boolean bare = sign > text.indexOf('T') && sign > 0 && "+-".indexOf(text.charAt(sign)) >= 0;
    return bare ? text.substring(0, sign + 3) + ":" + text.substring(sign + 3) : text;
  }

  private static String calendarText(Calendar calendar) {
    return OFFSET.format(calendar.toInstant().atZone(calendar.getTimeZone().toZoneId()));
  }

  private static Calendar calendar(String text) {
    return GregorianCalendar.from(
        Texts.isInteger(text)
            ? moment(text).atZone(ZoneOffset.UTC)
            : ZonedDateTime.parse(withColon(text)));
  }

  /** {@link Locale#forLanguageTag} would drop what it cannot read. */
  private static Locale locale(String text) {
    String tag = text.replace('_', '-');
    try {
      return tag.isEmpty() ? Locale.ROOT : new Locale.Builder().setLanguageTag(tag).build();
    } catch (IllformedLocaleException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Java 17 takes {@code UTC+08:00} for GMT. */
  private static TimeZone timeZone(String text) {
    ZoneId zone = ZoneId.of(text);
    return TimeZone.getTimeZone(text.matches("UTC?[+-].*") ? zone.normalized() : zone);
  }

  /** {@link UUID#fromString} would cut a group that is too long. */
  private static UUID uuid(String text) {
    UUID uuid = UUID.fromString(text);
    boolean usual =
        text.length() == 36
            && text.startsWith("-", 8)
            && text.startsWith("-", 13)
            && text.startsWith("-", 18)
            && text.startsWith("-", 23);
    if (!usual && !SHORT_UUID.matcher(text).matches()) {
      throw new IllegalArgumentException("a group has too many digits");
    }
    return uuid;
  }

  private static URL url(String text) {
    try {
      return URI.create(text).toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
