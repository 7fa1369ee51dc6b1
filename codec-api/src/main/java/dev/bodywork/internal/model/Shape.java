package dev.bodywork.internal.model;

import static dev.bodywork.internal.model.Accessors.beanName;
import static dev.bodywork.internal.model.Accessors.capitalized;
import static dev.bodywork.internal.model.Accessors.hasPrefix;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the properties of a record or bean, once for each class. */
public final class Shape {
  private static final String DELEGATE = "$delegate";
  private static final String LOMBOKS_LOCK = "$lock";

  /** The annotations that name or hide a property. */
  private static final Set<String> NAMING =
      Set.of(
          "FormField",
          "FormProperty",
          "Param",
          "JsonProperty",
          "JsonIgnore",
          "SerializedName",
          "Json",
          "XmlTransient");

  private static final ClassValue<List<Property>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected List<Property> computeValue(Class<?> type) {
          if (Generics.isPlatform(type) || type.isArray() || Enum.class.isAssignableFrom(type)) {
            return List.of();
          }
          Shape shape = new Shape(type);
          return List.copyOf(type.isRecord() ? shape.ofRecord() : shape.ofBean());
        }
      };

  private final Class<?> type;
  private final Map<String, Field> fields;
  private final Accessors accessors;

  private Shape(Class<?> type) {
    this.type = type;
    this.fields = fields(type);
    this.accessors = new Accessors(type);
  }

  /**
   * A record's components; or a bean's fields, a superclass's first, and then its other getters by
   * name. Static and transient fields are left out, as is what a compiler adds. Enums and JDK
   * classes have no properties.
   */
  public static List<Property> of(Class<?> type) {
    return PROPERTIES.get(type);
  }

  private List<Property> ofRecord() {
    List<Property> properties = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      String name = component.getName();
      properties.add(
          new Property(type, name, fields.get(name), component.getAccessor(), accessors));
    }
    return properties;
  }

  /** No field takes a getter that is spelt otherwise until each has had its own. */
  private List<Property> ofBean() {
    Map<String, @Nullable Method> getters = new HashMap<>();
    fields.keySet().forEach(name -> getters.put(name, ownGetter(name)));
    List<Property> properties = new ArrayList<>();
    fields.forEach(
        (name, field) -> {
          Method own = getters.get(name);
          Method getter = own == null ? otherGetter(name, field) : own;
          boolean delegated = field.getName().endsWith(DELEGATE);
          if (!Modifier.isTransient(field.getModifiers()) && (getter != null || !delegated)) {
            boolean computed = delegated || (getter != null && isLazy(field, getter));
            properties.add(new Property(type, name, computed ? null : field, getter, accessors));
          }
        });
    Map<String, Method> computed = new TreeMap<>();
    for (Method getter : accessors.left()) {
      String name = computedName(getter);
      if (name != null && !fields.containsKey(name)) {
        computed.putIfAbsent(name, getter);
      }
    }
    computed.forEach(
        (name, getter) -> properties.add(new Property(type, name, null, getter, accessors)));
    return properties;
  }

  private @Nullable Method ownGetter(String field) {
    String stem = capitalized(field);
    // openapi-generator hides the plain getter of a JsonNullable field behind this one.
    Method nullable = accessors.take("get" + stem + "_JsonNullable");
    Method plain = accessors.take("get" + stem);
    Method same = hasPrefix(field, "is") ? accessors.take(field) : null;
    return nullable != null ? nullable : plain != null ? plain : same;
  }

  /**
   * The field {@code uRL} may have {@code getURL()}, and {@code isOn} may have {@code getOn()}.
   * With {@code _name} or {@code mName}, a getter is a second property unless an annotation on one
   * of the two was meant for both.
   */
  private @Nullable Method otherGetter(String name, Field field) {
    Method getter = accessors.take(method -> name.equalsIgnoreCase(beanName(method)));
    if (getter != null) {
      return getter;
    }
    String bare = name.replaceFirst("^(is|m)(?=\\p{Lu})|^_|_$", "");
    return accessors.take(
        method ->
            bare.equalsIgnoreCase(beanName(method))
                && !fields.containsKey(beanName(method))
                && method.getReturnType().isAssignableFrom(field.getType())
                && (hasPrefix(name, "is") || isNamed(field) || isNamed(method)));
  }

  /** Lombok's lazy getter keeps its value in a reference. */
  private static boolean isLazy(Field field, Method getter) {
    return field.getType() == AtomicReference.class && getter.getReturnType() != field.getType();
  }

  private static boolean isNamed(AnnotatedElement member) {
    return Stream.of(member.getAnnotations())
        .anyMatch(annotation -> NAMING.contains(annotation.annotationType().getSimpleName()));
  }

  /** Null for a method that is no getter, or is public only to the JVM. */
  private static @Nullable String computedName(Method getter) {
    KotlinProperties kotlin = KotlinProperties.of(getter.getDeclaringClass());
    String method = getter.getName();
    if (kotlin == null) {
      return method.contains("$$") || method.equals("getMetaClass") ? null : beanName(getter);
    } else if (method.contains("$")) {
      return null;
    }
    return kotlin.names().stream()
        .filter(property -> Accessors.isKotlinGetter(method, property))
        .findFirst()
        .orElse(method.contains("-") ? null : beanName(getter));
  }

  /** By the names of their properties. */
  private static Map<String, Field> fields(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    Map<String, Field> fields =
        parent == null || Generics.isPlatform(parent) ? new LinkedHashMap<>() : fields(parent);
    for (Field field : type.getDeclaredFields()) {
      boolean made = field.isSynthetic() || field.getName().equals(LOMBOKS_LOCK);
      if (!Modifier.isStatic(field.getModifiers()) && !made) {
        fields.put(field.getName().replace(DELEGATE, ""), field);
      }
    }
    return fields;
  }
}
