package dev.bodywork.json.internal;

import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code Optional} and its three primitive kin. An empty one is an explicit null. */
public enum OptionalKind {
  OBJECT(Optional.class, Object.class),
  INT(OptionalInt.class, Integer.class),
  LONG(OptionalLong.class, Long.class),
  DOUBLE(OptionalDouble.class, Double.class);

  private final Class<?> type;
  private final Class<?> valueClass;

  OptionalKind(Class<?> type, Class<?> valueClass) {
    this.type = type;
    this.valueClass = valueClass;
  }

  /** The kind of a class, or null if it is no optional. */
  public static @Nullable OptionalKind of(Class<?> type) {
    return Stream.of(values()).filter(kind -> kind.type == type).findAny().orElse(null);
  }

  /** The type of what an optional of this kind holds. */
  public Type valueType(Type optional) {
    return this == OBJECT ? Generics.argument(optional, Optional.class, 0) : valueClass;
  }

  /** An optional of the value; empty for null. */
  public Object wrap(@Nullable Object value) {
    return switch (this) {
      case OBJECT -> Optional.ofNullable(value);
      case INT -> value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
      case LONG -> value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
      case DOUBLE -> value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
    };
  }

  /** What an optional holds, or null. */
  public static @Nullable Object unwrap(Object optional) {
    if (optional instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (optional instanceof OptionalLong number) {
      return number.isPresent() ? number.getAsLong() : null;
    } else if (optional instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    return ((Optional<?>) optional).orElse(null);
  }
}
