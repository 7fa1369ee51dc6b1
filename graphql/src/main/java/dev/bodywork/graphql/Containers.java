package dev.bodywork.graphql;

import dev.bodywork.internal.Generics;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The Java types and values that GraphQL sees as lists and as nullable values. */
final class Containers {
  private Containers() {}

  static Type withoutOptional(Type type) {
    return Generics.raw(type) == Optional.class
        ? withoutOptional(Generics.argument(type, Optional.class, 0))
        : type;
  }

  /** Null unless the type is a list. A {@code Path} and a JSON tree are iterable, yet are none. */
  static @Nullable Type element(Type type) {
    Class<?> raw = Generics.raw(type);
    boolean isList =
        raw == Iterable.class
            || Collection.class.isAssignableFrom(raw)
            || (raw.isArray() && raw != byte[].class);
    return isList ? Generics.element(type) : null;
  }

  /** What lies within all the lists and optionals. */
  static Type innermost(Type type) {
    Type present = withoutOptional(type);
    Type element = element(present);
    return element == null || element.equals(present) ? present : innermost(element);
  }

  /** The content of any kind of optional, null if that is empty, and any other value as it is. */
  static @Nullable Object unwrap(@Nullable Object value) {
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

  /** Null unless the value is a list that can hold objects. */
  static @Nullable Collection<?> elements(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof Collection<?> collection ? collection : null;
  }
}
