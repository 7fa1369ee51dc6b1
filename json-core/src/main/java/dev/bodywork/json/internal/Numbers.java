package dev.bodywork.json.internal;

import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.TextForm;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads numbers exactly, or not at all. */
public final class Numbers {
  /** Longer numbers take quadratic time to parse. Jackson draws the line here too. */
  private static final int MOST_DIGITS = 1000;

  private static final int DIGITS_OF_INT = 9;
  private static final int DIGITS_OF_LONG = 18;

  private static final Map<Class<?>, Function<String, Number>> WHOLE =
      Map.of(
          byte.class, Numbers::toByte,
          Byte.class, Numbers::toByte,
          short.class, Numbers::toShort,
          Short.class, Numbers::toShort,
          int.class, Numbers::toInt,
          Integer.class, Numbers::toInt,
          long.class, Numbers::toLong,
          Long.class, Numbers::toLong,
          BigInteger.class, text -> exact(text, "BigInteger", BigDecimal::toBigIntegerExact));

  private static final Set<Class<?>> FLOATING =
      Set.of(
          double.class,
          Double.class,
          double[].class,
          float.class,
          Float.class,
          float[].class,
          OptionalDouble.class);

  private Numbers() {}

  /** Whether values of the type need {@link #requireFinite}. */
  public static boolean isFloating(Class<?> type) {
    return FLOATING.contains(type);
  }

  /** The parser for a type of whole number, or null. It takes {@code 1.0}, and not {@code 1.5}. */
  public static @Nullable Function<String, Number> whole(Class<?> type) {
    return WHOLE.get(type);
  }

  /** A JSON number as the smallest of Integer, Long and BigInteger if it is whole, else Double. */
  public static Number untyped(String text) {
    if (!Texts.isInteger(bounded(text))) {
      return inRange(Double.valueOf(text));
    }
    if (text.length() <= DIGITS_OF_LONG) {
      long value = Long.parseLong(text);
      return value == (int) value ? (Number) (int) value : (Number) value;
    }
    BigInteger value = new BigInteger(text);
    return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
  }

  /** A number with all its digits. */
  public static BigDecimal decimal(String text) {
    try {
      return new BigDecimal(bounded(text));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(TextForm.quote(text) + " is not a number", e);
    }
  }

  /** Refuses NaN and the infinities, which JSON lacks, in a number, an optional or an array. */
  public static Object requireFinite(Object value) {
    if (value instanceof OptionalDouble optional) {
      optional.ifPresent(Numbers::requireFinite);
    } else if (!(value instanceof Number number)) {
      Sequences.elementsOf(value).forEachRemaining(Numbers::requireFinite);
    } else if (!Double.isFinite(number.doubleValue())) {
      throw new IllegalArgumentException("JSON cannot hold the number " + value);
    }
    return value;
  }

  /** Refuses a floating number that was read from digits, and has become an infinity. */
  public static <T> T inRange(T value) {
    if ((value instanceof Double wide && wide.isInfinite())
        || (value instanceof Float narrow && narrow.isInfinite())) {
      throw new IllegalArgumentException(
          "the number does not fit the type " + value.getClass().getSimpleName());
    }
    return value;
  }

  private static Number toByte(String text) {
    return exact(text, "byte", BigDecimal::byteValueExact);
  }

  private static Number toShort(String text) {
    return exact(text, "short", BigDecimal::shortValueExact);
  }

  /** An int, exactly. */
  public static Number toInt(String text) {
    return text.length() <= DIGITS_OF_INT && Texts.isInteger(text)
        ? Integer.valueOf(text)
        : exact(text, "int", BigDecimal::intValueExact);
  }

  /** A long, exactly. */
  public static Number toLong(String text) {
    return text.length() <= DIGITS_OF_LONG && Texts.isInteger(text)
        ? Long.valueOf(text)
        : exact(text, "long", BigDecimal::longValueExact);
  }

  private static Number exact(String text, String type, Function<BigDecimal, Number> narrow) {
    BigDecimal value = decimal(text);
    try {
      if (Math.abs((long) value.scale()) > MOST_DIGITS) {
        throw new ArithmeticException("The exponent is too large.");
      }
      return narrow.apply(value);
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException("%s does not fit the type %s".formatted(text, type), e);
    }
  }

  private static String bounded(String text) {
    if (text.length() > MOST_DIGITS) {
      throw new IllegalArgumentException("a number is longer than " + MOST_DIGITS + " characters");
    }
    return text;
  }
}
