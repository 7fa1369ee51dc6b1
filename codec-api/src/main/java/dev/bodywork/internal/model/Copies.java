package dev.bodywork.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Objects that differ from a given one in a few properties. */
public final class Copies {
  private Copies() {}

  /** A record's copy, or a bean itself, with these values set. */
  public static Object completed(Object instance, Map<Property, @Nullable Object> values) {
    if (instance instanceof Record) {
      return values.isEmpty() ? instance : ofRecord(instance, values);
    }
    values.forEach(
        (property, value) -> {
          if (value != null) {
            property.set(instance, value);
          }
        });
    return instance;
  }

  /** A shallow copy in which these properties are null. Only a record's constructor is run. */
  public static Object without(Object instance, Collection<Property> properties) {
    if (instance instanceof Record) {
      Map<Property, @Nullable Object> nulls = new HashMap<>();
      properties.forEach(property -> nulls.put(property, null));
      return ofRecord(instance, nulls);
    }
    try {
      Object copy = blank(instance.getClass());
      for (Class<?> type : Annotations.lineage(instance.getClass())) {
        for (Field field : type.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers())
              && properties.stream().noneMatch(property -> field.equals(property.field()))) {
            field.set(copy, Calls.invoke(field, instance));
          }
        }
      }
      return copy;
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "cannot copy %s without %s. Use a record."
              .formatted(Generics.name(instance.getClass()), properties),
          e);
    }
  }

  private static Object ofRecord(Object record, Map<Property, @Nullable Object> changes) {
    Map<Property, @Nullable Object> values = new HashMap<>();
    Shape.of(record.getClass()).forEach(property -> values.put(property, property.get(record)));
    values.putAll(changes);
    return Instances.create(record.getClass(), values, type -> null);
  }

  /** Made as Java's serialization makes one, since a constructor may refuse the nulls. */
  private static Object blank(Class<?> type) throws ReflectiveOperationException {
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    Object constructor =
        factory
            .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
            .invoke(
                factory.getMethod("getReflectionFactory").invoke(null),
                type,
                Object.class.getConstructor());
    return ((Constructor<?>) requireNonNull(constructor)).newInstance();
  }
}
