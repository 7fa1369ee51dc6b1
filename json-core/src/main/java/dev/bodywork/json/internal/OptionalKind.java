package dev.bodywork.json.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.JsonNullables;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@code Optional}, its three primitive kin and {@code JsonNullable}. An empty one is an explicit
 * null.
 */
public final class OptionalKind {
  private static final List<OptionalKind> PLATFORM =
      List.of(
          new OptionalKind(Optional.empty(), null, Optional::ofNullable),
          primitive(OptionalInt.empty(), Integer.class, OptionalInt::of),
          primitive(OptionalLong.empty(), Long.class, OptionalLong::of),
          primitive(OptionalDouble.empty(), Double.class, OptionalDouble::of));

  private final Object absent;
  private final @Nullable Class<?> valueClass;
  private final Function<@Nullable Object, Object> wrap;

  private OptionalKind(
      Object absent, @Nullable Class<?> valueClass, Function<@Nullable Object, Object> wrap) {
    this.absent = absent;
    this.valueClass = valueClass;
    this.wrap = wrap;
  }

  private static <T> OptionalKind primitive(Object empty, Class<T> held, Function<T, Object> of) {
    return new OptionalKind(
        empty, held, value -> value == null ? empty : of.apply(held.cast(value)));
  }

  /** The kind of a class, or null if it is no optional. */
  public static @Nullable OptionalKind of(Class<?> type) {
    if (JsonNullables.is(type)) {
      return new OptionalKind(
          JsonNullables.undefined(type), null, value -> JsonNullables.of(type, value));
    }
    return PLATFORM.stream().filter(kind -> type == kind.absent.getClass()).findAny().orElse(null);
  }

  /** The type of what an optional of this kind holds. */
  public Type valueType(Type optional) {
    return valueClass != null ? valueClass : Generics.argument(optional, absent.getClass(), 0);
  }

  /** What stands for a property that did not come. */
  Object absent() {
    return absent;
  }

  /** An optional of the value, or of a null that came. */
  public Object wrap(@Nullable Object value) {
    return wrap.apply(value);
  }

  /** What an optional holds, or null. */
  public static @Nullable Object unwrap(Object optional) {
    if (optional instanceof Optional<?> any) {
      return any.orElse(null);
    } else if (optional instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (optional instanceof OptionalLong number) {
      return number.isPresent() ? number.getAsLong() : null;
    } else if (optional instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    return JsonNullables.get(optional);
  }
}
