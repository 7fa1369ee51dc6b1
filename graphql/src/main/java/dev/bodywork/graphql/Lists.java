package dev.bodywork.graphql;

import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The Java types and values that GraphQL sees as lists. */
final class Lists {
  private Lists() {}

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
    Type present = Presence.typeOf(type);
    Type element = element(present);
    return element == null || element.equals(present) ? present : innermost(element);
  }

  /** Null unless the value is a list that can hold objects. */
  static @Nullable Collection<?> elements(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof Collection<?> collection ? collection : null;
  }
}
