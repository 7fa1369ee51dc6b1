package dev.bodywork.form.internal;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;

import dev.bodywork.MediaType;
import dev.bodywork.internal.model.TextForm;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoLocalDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text of the JDK's value types. None depends on the default locale or zone. */
final class JdkScalars {
  /** Far past any real number, and short of where digits cost noticeable time or memory. */
  private static final int MOST_DIGITS = 10_000;

  /** Those that have no {@link TextForm}. The first that fits a value writes it. */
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
          new Scalar<>(Double.class, JdkScalars::decimal, text -> floating(text, Double::valueOf)),
          new Scalar<>(Float.class, JdkScalars::decimal, text -> floating(text, Float::valueOf)),
          new Scalar<>(BigDecimal.class, JdkScalars::digits, text -> new BigDecimal(bounded(text))),
          new Scalar<>(JsonTree.Digits.class, Object::toString, null),
          new Scalar<>(Number.class, JdkScalars::decimal, text -> new BigDecimal(bounded(text))),
          new Scalar<>(ChronoLocalDate.class, date -> LocalDate.from(date).toString(), null),
          new Scalar<>(
              ChronoLocalDateTime.class,
              time -> ISO_LOCAL_DATE_TIME.format(LocalDateTime.from(time)),
              null),
          new Scalar<>(
              ChronoZonedDateTime.class,
              time -> ISO_OFFSET_DATE_TIME.format(time.toInstant().atOffset(time.getOffset())),
              null),
          plain(FileTime.class, text -> FileTime.from(Instant.parse(text))),
          plain(Charset.class, Charset::forName),
          plain(MediaType.class, MediaType::parse),
          new Scalar<>(Pattern.class, JdkScalars::expression, null),
          new Scalar<>(InetAddress.class, InetAddress::getHostAddress, null));

  /** Known by name, so that the module java.xml need not be present. */
  private static final Set<String> ISO_BY_TO_STRING =
      Set.of("javax.xml.datatype.XMLGregorianCalendar", "javax.xml.datatype.Duration");

  private JdkScalars() {}

  /** The formats that may serve a class, best first. */
  static Stream<Scalar<?>> candidates(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (ISO_BY_TO_STRING.contains(each.getName())) {
        return Stream.of(new Scalar<>(each, Object::toString, null));
      }
    }
    TextForm shared = type == byte[].class ? null : TextForm.of(type);
    return shared == null ? ALL.stream() : Stream.of(asInJson(shared.type(), shared));
  }

  private static <T> Scalar<T> asInJson(Class<T> type, TextForm form) {
    return new Scalar<>(type, form::format, text -> type.cast(form.parse(text)));
  }

  private static <T> Scalar<T> plain(Class<T> type, Function<String, ? extends T> reader) {
    return new Scalar<>(type, Object::toString, reader);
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

  /** Java's own parser takes {@code 1d} and hexadecimal too, and makes infinity of an overflow. */
  private static <T extends Number> T floating(String text, Function<String, T> parser) {
    T number = parser.apply(bounded(text));
    boolean named = text.endsWith("NaN") || text.endsWith("Infinity");
    if (!named
        && (Double.isInfinite(number.doubleValue())
            || (new BigDecimal(text.trim()).signum() != 0 && number.doubleValue() == 0))) {
      throw new NumberFormatException("out of range");
    }
    return number;
  }

  private static String expression(Pattern pattern) {
    if (pattern.flags() != Pattern.compile(pattern.pattern()).flags()) {
      throw new IllegalArgumentException(
          "the flags of the Pattern would be lost. Write them into it, as in (?i).");
    }
    return pattern.pattern();
  }

  static String bounded(String number) {
    if (number.length() > MOST_DIGITS) {
      throw new NumberFormatException("more than " + MOST_DIGITS + " digits");
    }
    return number;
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
}
