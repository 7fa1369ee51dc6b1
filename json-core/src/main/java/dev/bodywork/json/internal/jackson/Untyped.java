package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.Generics;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/**
 * Stands for {@code Object} as the type of a map's values. Being final, it has Jackson use one
 * serializer for them all, which can then write each as it would be written alone.
 */
public final class Untyped {
  private Untyped() {}

  /** What an optional holds, if it is present; else the value itself. */
  public static Object present(Object value) {
    return value instanceof Optional<?> optional && optional.isPresent() ? optional.get() : value;
  }

  /** Whether the value is a map or collection of the JDK's, whose values are untyped in turn. */
  public static boolean isContainer(Object value) {
    return (value instanceof Map<?, ?> || value instanceof Collection<?>)
        && Generics.isPlatform(value.getClass());
  }
}
