package dev.bodywork.internal.model;

import java.lang.reflect.Type;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Looks into optional values and types. */
public final class Optionals {
  private Optionals() {}

  /** The content of any kind of optional, null if that is empty, and any other value as it is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return unwrap(optional.orElse(null));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    }
    return value;
  }

  /** The {@code T} of {@code Optional<T>}, and any other type as it is. */
  public static Type contentType(Type type) {
    return Generics.raw(type) == Optional.class ? Generics.argument(type, Optional.class, 0) : type;
  }

  /** What an optional, array or iterable holds; null for any other type. */
  public static @Nullable Type contentOrElementType(Type type) {
    return Generics.raw(type) == Optional.class ? contentType(type) : Generics.element(type);
  }
}
