package dev.bodywork.form.internal;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.Calls;
import dev.bodywork.internal.model.KotlinClass;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The text of enums, and of Kotlin's value classes. */
final class UserScalars {
  private static final String KOTLIN_DURATION = "kotlin.time.Duration";

  /** The bits of each. */
  private static final Map<String, Integer> UNSIGNED =
      Map.of("kotlin.UByte", 8, "kotlin.UShort", 16, "kotlin.UInt", 32, "kotlin.ULong", 64);

  private UserScalars() {}

  /** Null if the class is neither, or holds what is no scalar. */
  static @Nullable Scalar<?> of(Class<?> type, Scalars scalars) {
    if (Enum.class.isAssignableFrom(type) && type != Enum.class) {
      Class<?> declaring = type.isEnum() ? type : requireNonNull(type.getSuperclass());
      return constants(declaring);
    }
    KotlinClass valueClass = KotlinClass.of(type);
    Integer bits = UNSIGNED.get(type.getName());
    if (valueClass == null || !valueClass.isValue()) {
      return null;
    } else if (bits != null) {
      return scalar(type, Object::toString, text -> valueClass.box(unsigned(text, bits)));
    } else if (type.getName().equals(KOTLIN_DURATION)) {
      return duration(type, valueClass);
    }
    NamedProperty content = Names.contentOf(type, scalars);
    return content == null
        ? null
        : scalar(
            type,
            value -> textOf(content.get(value), scalars),
            text -> valueClass.box(content.bare(scalars.parse(text, content.rawType()))));
  }

  private static String textOf(@Nullable Object content, Scalars scalars) {
    return content == null ? "" : requireNonNull(scalars.text(content));
  }

  /** One constant whose {@code @JsonValue} differs from its text leaves them all their names. */
  private static <T> Scalar<T> constants(Class<T> type) {
    List<T> all = List.of(type.getEnumConstants());
    Function<T, String> name = constant -> ((Enum<?>) constant).name();
    boolean wired = all.stream().allMatch(constant -> WireValues.text(constant) != null);
    Function<T, String> writer = wired ? Object::toString : name;
    Function<String, T> reader =
        text ->
            Stream.of(
                    all.stream().filter(each -> writer.apply(each).equals(text)),
                    all.stream().filter(each -> name.apply(each).equals(text)),
                    all.stream().filter(each -> writer.apply(each).equalsIgnoreCase(text)),
                    all.stream().filter(each -> name.apply(each).equalsIgnoreCase(text)))
                .flatMap(matches -> matches)
                .findFirst()
                .orElseThrow();
    return new Scalar<>(type, writer, reader);
  }

  private static Object unsigned(String text, int bits) {
    BigInteger number = new BigInteger(JdkScalars.bounded(text));
    if (number.signum() < 0 || number.bitLength() > bits) {
      throw new NumberFormatException("out of range");
    }
    return switch (bits) {
      case Byte.SIZE -> (Object) number.byteValue();
      case Short.SIZE -> (Object) number.shortValue();
      case Integer.SIZE -> (Object) number.intValue();
      default -> (Object) number.longValue();
    };
  }

  /** Its content is a count and a unit in one number, which only its own methods understand. */
  private static Scalar<?> duration(Class<?> type, KotlinClass duration) {
    return scalar(
        type,
        value -> String.valueOf(call(type, "toIsoString", null, duration.unbox(value))),
        text -> {
          Object companion = requireNonNull(companion(type));
          String iso = Duration.parse(text).toString();
          return duration.box(call(companion.getClass(), "parseIsoString", companion, iso));
        });
  }

  private static @Nullable Object companion(Class<?> type) {
    try {
      return Calls.invoke(type.getField("Companion"), null);
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static @Nullable Object call(
      Class<?> type, String mangled, @Nullable Object target, @Nullable Object argument) {
    return Calls.invoke(
        Stream.of(type.getMethods())
            .filter(method -> method.getName().startsWith(mangled + "-"))
            .findFirst()
            .orElseThrow(),
        target,
        argument);
  }

  private static <T> Scalar<T> scalar(
      Class<T> type, Function<Object, String> writer, Function<String, @Nullable Object> reader) {
    return new Scalar<>(type, writer, text -> type.cast(requireNonNull(reader.apply(text))));
  }
}
