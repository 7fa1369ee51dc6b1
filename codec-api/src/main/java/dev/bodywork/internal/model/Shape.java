package dev.bodywork.internal.model;

import feign.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the properties of a record or bean, once for each class. */
public final class Shape {
  private static final ClassValue<List<Property>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected List<Property> computeValue(Class<?> type) {
          if (Generics.isPlatform(type) || type.isArray() || Enum.class.isAssignableFrom(type)) {
            return List.of();
          }
          return List.copyOf(type.isRecord() ? ofRecord(type) : ofBean(type));
        }
      };

  private Shape() {}

  /**
   * A record's components; or a bean's fields, a superclass's first, and then its other getters by
   * name. Static and transient fields are left out. Enums and JDK classes have no properties.
   */
  public static List<Property> of(Class<?> type) {
    return PROPERTIES.get(type);
  }

  private static List<Property> ofRecord(Class<?> type) {
    Map<String, Field> fields = fields(type);
    List<Property> properties = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      String name = component.getName();
      properties.add(
          new Property(
              type, name, component.getGenericType(), fields.get(name), component.getAccessor()));
    }
    return properties;
  }

  private static List<Property> ofBean(Class<?> type) {
    Map<String, Method> getters = getters(type);
    List<Property> properties = new ArrayList<>();
    for (Field field : fields(type).values()) {
      Method getter = takeGetter(getters, field.getName());
      if (!Modifier.isTransient(field.getModifiers())) {
        Type declared = getter == null ? field.getGenericType() : getter.getGenericReturnType();
        Type resolved = Types.resolve(type, type, declared);
        properties.add(new Property(type, field.getName(), resolved, field, getter));
      }
    }
    getters.forEach(
        (name, getter) -> {
          Type resolved = Types.resolve(type, type, getter.getGenericReturnType());
          properties.add(new Property(type, name, resolved, null, getter));
        });
    return properties;
  }

  /** The field {@code uRL} may have {@code getURL()}, and {@code isOn} may have {@code isOn()}. */
  private static @Nullable Method takeGetter(Map<String, Method> getters, String field) {
    for (Map.Entry<String, Method> getter : getters.entrySet()) {
      if (getter.getKey().equalsIgnoreCase(field) || getter.getValue().getName().equals(field)) {
        return getters.remove(getters.containsKey(field) ? field : getter.getKey());
      }
    }
    return null;
  }

  private static Map<String, Field> fields(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    Map<String, Field> fields =
        parent == null || Generics.isPlatform(parent) ? new LinkedHashMap<>() : fields(parent);
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        fields.put(field.getName(), field);
      }
    }
    return fields;
  }

  private static Map<String, Method> getters(Class<?> type) {
    Map<String, Method> getters = new TreeMap<>();
    for (Method method : type.getMethods()) {
      String name = propertyName(method);
      if (name != null) {
        getters.merge(name, method, (first, second) -> first.isBridge() ? second : first);
      }
    }
    return getters;
  }

  private static @Nullable String propertyName(Method method) {
    if (method.getParameterCount() > 0
        || Modifier.isStatic(method.getModifiers())
        || method.getReturnType() == void.class
        || Generics.isPlatform(method.getDeclaringClass())) {
      return null;
    }
    String name = method.getName();
    boolean flag = Set.of(boolean.class, Boolean.class).contains(method.getReturnType());
    String prefix = flag && name.startsWith("is") ? "is" : "get";
    if (!name.startsWith(prefix)
        || name.length() == prefix.length()
        || Character.isLowerCase(name.charAt(prefix.length()))) {
      return null;
    }
    String rest = name.substring(prefix.length());
    boolean acronym = rest.length() > 1 && Character.isUpperCase(rest.charAt(1));
    return acronym ? rest : rest.substring(0, 1).toLowerCase(Locale.ROOT) + rest.substring(1);
  }
}
