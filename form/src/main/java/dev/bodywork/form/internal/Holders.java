package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.JsonNullables;
import dev.bodywork.internal.model.Optionals;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The types that hold one value or none: the JDK's optionals, and generated JsonNullable ones. */
public final class Holders {
  private static final Map<Class<?>, Type> PRIMITIVE =
      Map.of(
          OptionalInt.class, Integer.class,
          OptionalLong.class, Long.class,
          OptionalDouble.class, Double.class);

  private Holders() {}

  /** What a holder holds, null if that is nothing, and any other value as it is. */
  public static @Nullable Object present(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value;
    }
    Object content = Optionals.unwrap(value);
    if (content == null || !JsonNullables.is(content.getClass())) {
      return content;
    }
    return present(JsonNullables.get(content));
  }

  /** Of a value with nothing {@link #present}, whether it is a null and not just absent. */
  public static boolean isNull(@Nullable Object value) {
    return value == null
        || (JsonNullables.is(value.getClass()) && !JsonNullables.isUndefined(value));
  }

  /** The type that a holder's type holds; null for any other type. */
  public static @Nullable Type content(Type type) {
    Class<?> raw = Generics.raw(type);
    return raw == Optional.class || JsonNullables.is(raw)
        ? Generics.argument(type, raw, 0)
        : PRIMITIVE.get(raw);
  }

  /** A holder of this class, for a field that came. */
  public static @Nullable Object of(Class<?> holder, @Nullable Object value) {
    if (JsonNullables.is(holder)) {
      return JsonNullables.of(holder, value);
    } else if (holder == OptionalInt.class) {
      return value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
    } else if (holder == OptionalLong.class) {
      return value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
    } else if (holder == OptionalDouble.class) {
      return value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
    }
    return Optional.ofNullable(value);
  }

  /** A holder of this class, for a field that did not come. */
  static @Nullable Object absent(Class<?> holder) {
    return JsonNullables.is(holder) ? JsonNullables.undefined(holder) : of(holder, null);
  }
}
