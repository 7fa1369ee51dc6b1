package dev.bodywork.internal.feign;

import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.StreamingClient;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks beneath the wrappers around a Feign component, when a client is built. Feign has no way to
 * unwrap one, so this reads their fields. A wrapper whose fields are closed counts as innermost.
 */
public final class Wrappers {
  private Wrappers() {}

  /** The components of the given kinds at the end of every chain of delegates. */
  public static List<Object> innermost(Object component, Class<?>... kinds) {
    List<Object> found = new ArrayList<>();
    descend(component, List.of(kinds), Collections.newSetFromMap(new IdentityHashMap<>()), found);
    return found.isEmpty() ? List.of(component) : found;
  }

  /** The component, and all of its kind that it wraps at any depth. */
  public static Set<Object> chain(Object component, Class<?> kind) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    descend(component, List.of(kind), seen, new ArrayList<>());
    return seen;
  }

  /** What a component holds in its field of exactly this type, if that can be read. */
  public static <T> @Nullable T held(Object component, Class<T> type) {
    for (Field field : openFields(component.getClass())) {
      if (field.getType() == type) {
        return type.cast(read(field, component));
      }
    }
    return null;
  }

  /** The value of a field, which the caller has found to be accessible. */
  static @Nullable Object read(Field field, Object instance) {
    try {
      return field.get(instance);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The instance fields that can be read, inherited ones too. */
  static List<Field> openFields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> c = type; c != null && !Generics.isPlatform(c); c = c.getSuperclass()) {
      for (Field field : c.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  private static void descend(
      Object component, List<Class<?>> kinds, Set<Object> seen, List<Object> found) {
    if (!seen.add(component)) {
      return;
    }
    boolean endsHere =
        component instanceof StreamingClient || component instanceof RequestTemplateEncoder;
    List<?> delegates = endsHere ? List.of() : delegates(component, kinds);
    if (delegates.isEmpty()) {
      found.add(component);
    }
    delegates.forEach(delegate -> descend(delegate, kinds, seen, found));
  }

  /** The components of the given kinds that this one holds itself. */
  static List<?> delegates(Object component, List<Class<?>> kinds) {
    return openFields(component.getClass()).stream()
        .flatMap(field -> contents(read(field, component)))
        .filter(value -> kinds.stream().anyMatch(kind -> kind.isInstance(value)))
        .toList();
  }

  private static Stream<?> contents(@Nullable Object value) {
    Object held = value instanceof Map<?, ?> map ? map.values() : value;
    if (held instanceof Collection<?> elements && Generics.isPlatform(elements.getClass())) {
      return Arrays.stream(elements.toArray());
    }
    return held instanceof Object[] array ? Arrays.stream(array) : Stream.ofNullable(held);
  }
}
