package dev.bodywork.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** OpenAPI's {@code JsonNullable}, which has three states. It is known only by name. */
public final class JsonNullables {
  private static final String NAME = "org.openapitools.jackson.nullable.JsonNullable";

  private JsonNullables() {}

  /** Whether the class is {@code JsonNullable}. */
  public static boolean is(Class<?> type) {
    return type.getName().equals(NAME);
  }

  /** Whether the value asks to be left out. */
  public static boolean isUndefined(@Nullable Object value) {
    return value != null
        && is(value.getClass())
        && Boolean.FALSE.equals(call(value.getClass(), "isPresent", value));
  }

  /** Named arguments come as a map, where Jackson would write an undefined value as null. */
  public static Map<?, ?> withoutUndefined(Map<?, ?> map, Type type) {
    if (Generics.raw(type) == Map.class) {
      for (Object value : map.values()) {
        if (isUndefined(value)) {
          Map<?, ?> defined = new LinkedHashMap<>(map);
          defined.values().removeIf(JsonNullables::isUndefined);
          return defined;
        }
      }
    }
    return map;
  }

  /** The undefined value of that class. */
  public static Object undefined(Class<?> type) {
    return requireNonNull(call(type, "undefined", null));
  }

  /** A value of that class that is present, though it may be null. */
  public static Object of(Class<?> type, @Nullable Object value) {
    return requireNonNull(call(type, "of", null, new @Nullable Object[] {value}));
  }

  /** What it holds; null too if it is undefined. */
  public static @Nullable Object get(Object nullable) {
    return call(nullable.getClass(), "orElse", nullable, new @Nullable Object[] {null});
  }

  private static @Nullable Object call(
      Class<?> type, String method, @Nullable Object target, @Nullable Object... arguments) {
    Class<?>[] parameters = new Class<?>[arguments.length];
    Arrays.fill(parameters, Object.class);
    try {
      return type.getMethod(method, parameters).invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot call JsonNullable." + method, e);
    }
  }
}
