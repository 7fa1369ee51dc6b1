package dev.bodywork.jaxb;

import static java.util.Map.entry;

import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.TextForm;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.xml.datatype.Duration;
import javax.xml.datatype.XMLGregorianCalendar;

/**
 * The spelling of the types that JAXB reads loosely: it takes {@code 1 2} for 12, {@code True} for
 * false, and skips what is not Base64. Each rule gives a text that JAXB reads right, or throws.
 */
final class Syntax {
  /** Longer numbers take quadratic time to parse. */
  private static final int MOST_DIGITS = 1000;

  private static final int DIGITS_OF_LONG = 18;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern NOT_FINITE = Pattern.compile("NaN|-?INF");
  private static final Pattern UNIQUE_ID =
      Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Pattern SPACE = Pattern.compile("[ \t\r\n]+");

  private static final Map<Class<?>, UnaryOperator<String>> RULES =
      Map.ofEntries(
          entry(Boolean.class, Syntax::truth),
          entry(Byte.class, whole("byte", Byte.MIN_VALUE, Byte.MAX_VALUE)),
          entry(Short.class, whole("short", Short.MIN_VALUE, Short.MAX_VALUE)),
          entry(Character.class, whole("char", Character.MIN_VALUE, Character.MAX_VALUE)),
          entry(Integer.class, whole("int", Integer.MIN_VALUE, Integer.MAX_VALUE)),
          entry(Long.class, whole("long", Long.MIN_VALUE, Long.MAX_VALUE)),
          entry(BigInteger.class, text -> matching(WHOLE, text, "a whole number")),
          entry(BigDecimal.class, text -> matching(DECIMAL, text, "a number")),
          entry(Float.class, floating("float", Float::parseFloat)),
          entry(Double.class, floating("double", Double::parseDouble)),
          entry(Date.class, Syntax::moment),
          entry(Calendar.class, Syntax::moment),
          entry(GregorianCalendar.class, Syntax::moment),
          entry(XMLGregorianCalendar.class, Syntax::bounded),
          entry(Duration.class, Syntax::bounded),
          entry(UUID.class, text -> matching(UNIQUE_ID, text, "a UUID")),
          entry(byte[].class, Syntax::base64));

  private Syntax() {}

  static UnaryOperator<String> of(Class<?> type) {
    return RULES.getOrDefault(type, UnaryOperator.identity());
  }

  private static String truth(String text) {
    String word = text.trim();
    return word.equals("1") || word.equals("0")
        ? word
        : Boolean.toString(TextForm.parseBoolean(word));
  }

  private static UnaryOperator<String> whole(String type, long least, long most) {
    return text -> {
      boolean isUsual = text.length() <= DIGITS_OF_LONG && Texts.isInteger(text);
      String digits = isUsual ? text : matching(WHOLE, text, "a whole number");
      if (isUsual || new BigInteger(digits).bitLength() < Long.SIZE) {
        long value = Long.parseLong(digits);
        if (value >= least && value <= most) {
          return digits;
        }
      }
      throw tooLarge(digits, type);
    };
  }

  private static UnaryOperator<String> floating(String type, ToDoubleFunction<String> parse) {
    return text -> {
      if (isShortAndPlain(text) || NOT_FINITE.matcher(text.trim()).matches()) {
        return text;
      }
      String number = matching(DECIMAL, text, "a number");
      if (Double.isInfinite(parse.applyAsDouble(number))) {
        throw tooLarge(number, type);
      }
      return number;
    };
  }

  /** Digits with one point at most, and too few to overflow. */
  private static boolean isShortAndPlain(String text) {
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
    }
    int points = text.indexOf('.') > 0 ? 1 : 0;
    return digits > 0 && digits <= DIGITS_OF_LONG && digits + points == text.length();
  }

  /** JAXB would take a bare number, such as milliseconds since 1970, for a year. */
  private static String moment(String text) {
    String trimmed = bounded(text);
    if (Texts.isInteger(trimmed) && trimmed.length() != "2024".length()) {
      throw new IllegalArgumentException(TextForm.quote(trimmed) + " is not a date in ISO-8601");
    }
    return trimmed;
  }

  /** JAXB drops the last bytes if the padding is missing, so it gets the usual spelling. */
  private static String base64(String text) {
    try {
      byte[] bytes = Base64.getDecoder().decode(SPACE.matcher(text).replaceAll(""));
      return Base64.getEncoder().encodeToString(bytes);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(TextForm.quote(text) + " is not Base64", e);
    }
  }

  private static String matching(Pattern syntax, String text, String what) {
    String trimmed = bounded(text);
    if (!syntax.matcher(trimmed).matches()) {
      throw new IllegalArgumentException(TextForm.quote(trimmed) + " is not " + what);
    }
    return trimmed;
  }

  private static String bounded(String text) {
    String trimmed = text.trim();
    if (trimmed.length() > MOST_DIGITS) {
      throw new IllegalArgumentException("a number is longer than " + MOST_DIGITS + " characters");
    }
    return trimmed;
  }

  private static IllegalArgumentException tooLarge(String number, String type) {
    return new IllegalArgumentException(TextForm.quote(number) + " does not fit the type " + type);
  }
}
