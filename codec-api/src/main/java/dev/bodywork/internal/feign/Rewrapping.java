package dev.bodywork.internal.feign;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts another component beneath wrappers that a capability has made already. */
public final class Rewrapping {
  private Rewrapping() {}

  /**
   * Applies our wrapper beneath those of Feign's metrics, so that they measure the same whichever
   * capability came first. They are copied, not changed. One that cannot be copied stays beneath.
   */
  public static <T> T beneathMeters(T component, Class<T> kind, UnaryOperator<T> ours) {
    Field field =
        FeignDefaults.isMeter(component.getClass()) ? delegateField(component, kind) : null;
    Constructor<?> constructor = field == null ? null : copier(component.getClass(), field);
    Object delegate = field == null ? null : Wrappers.read(field, component);
    if (field == null || constructor == null) {
      return ours.apply(component);
    }
    // On an asynchronous builder with no client, Feign has them wrap a null.
    T inner =
        delegate == null
            ? ours.apply(kind.cast(LateClients.stock()))
            : beneathMeters(kind.cast(delegate), kind, ours);
    return kind.cast(copy(component, constructor, field, inner));
  }

  /** The wrappers, with this in the place of the null at their end. Null if they end otherwise. */
  static @Nullable Object filled(@Nullable Object component, Class<?> kind, Supplier<?> missing) {
    if (component == null) {
      return missing.get();
    }
    Field field = delegateField(component, kind);
    Object inner = field == null ? null : filled(Wrappers.read(field, component), kind, missing);
    if (field == null || inner == null) {
      return null;
    }
    if (set(field, component, inner)) {
      return component;
    }
    Constructor<?> constructor = copier(component.getClass(), field);
    return constructor == null ? null : copy(component, constructor, field, inner);
  }

  /** False for the final field of a lambda or a record. */
  static boolean set(Field field, Object instance, Object value) {
    try {
      field.set(instance, value);
      return true;
    } catch (IllegalAccessException fixed) {
      return false;
    }
  }

  static @Nullable Field delegateField(Object wrapper, Class<?> kind) {
    List<Field> fields =
        Wrappers.openFields(wrapper.getClass()).stream().filter(f -> f.getType() == kind).toList();
    return fields.size() == 1 ? fields.get(0) : null;
  }

  /** The widest constructor that takes nothing but the values of fields, this one among them. */
  private static @Nullable Constructor<?> copier(Class<?> type, Field needed) {
    return Stream.of(type.getDeclaredConstructors())
        .filter(each -> fieldsFor(each).contains(needed) && each.trySetAccessible())
        .max(Comparator.comparingInt(Constructor::getParameterCount))
        .orElse(null);
  }

  /** A field of the same type for each parameter; empty if one has none. */
  private static List<Field> fieldsFor(Constructor<?> constructor) {
    List<Field> unused = Wrappers.openFields(constructor.getDeclaringClass());
    List<Field> matched = new ArrayList<>();
    for (Class<?> type : constructor.getParameterTypes()) {
      Field field = unused.stream().filter(f -> f.getType() == type).findFirst().orElse(null);
      if (field == null) {
        return List.of();
      }
      unused.remove(field);
      matched.add(field);
    }
    return matched;
  }

  private static Object copy(
      Object wrapper, Constructor<?> constructor, Field field, Object value) {
    Object[] arguments =
        fieldsFor(constructor).stream()
            .map(each -> each.equals(field) ? value : Wrappers.read(each, wrapper))
            .toArray();
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot copy " + wrapper.getClass().getName(), e);
    }
  }
}
