package dev.bodywork.internal.model;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One property of a record or bean. It is read by its getter, or else from its field. */
public final class Property {
  private final String name;
  private final Class<?> owner;
  private final Type type;
  private final @Nullable Field field;
  private final @Nullable Method setter;
  private final List<Annotation> annotations;
  private final @Nullable MethodHandle reader;

  Property(Class<?> owner, String name, Type type, @Nullable Field field, @Nullable Method getter) {
    this.owner = owner;
    this.name = name;
    this.type = type;
    this.field = field;
    this.setter = setter(owner, name, Generics.raw(type));
    this.annotations =
        Stream.<AnnotatedElement>of(getter, field, setter)
            .filter(Objects::nonNull)
            .flatMap(member -> Stream.of(member.getAnnotations()))
            .distinct()
            .toList();
    this.reader = reader(field, getter);
  }

  /** The name in Java. */
  public String name() {
    return name;
  }

  /** The declared type, with the type variables of superclasses resolved. */
  public Type type() {
    return type;
  }

  /** The field, unless a getter computes the value. */
  public @Nullable Field field() {
    return field;
  }

  /** The annotations of the getter, the field and the setter. */
  public List<Annotation> annotations() {
    return annotations;
  }

  /** A member of an annotation known by its class name, so that it need not be a dependency. */
  public @Nullable Object annotationValue(String annotationClass, String member) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().getName().equals(annotationClass)) {
        try {
          return annotation.annotationType().getMethod(member).invoke(annotation);
        } catch (ReflectiveOperationException e) {
          throw new IllegalArgumentException("cannot read " + annotation + " on " + this, e);
        }
      }
    }
    return null;
  }

  /**
   * The value in one object.
   *
   * @throws IllegalArgumentException if the property is out of reach, or its getter throws
   */
  public @Nullable Object get(Object instance) {
    if (reader == null) {
      throw closed("read");
    }
    try {
      return (Object) reader.invokeExact(instance);
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalArgumentException("reading " + this + " threw " + e, e);
    }
  }

  /** Sets it by its setter, or else its field. A property that is only computed is left alone. */
  void set(Object instance, Object value) throws ReflectiveOperationException {
    if (setter != null && setter.trySetAccessible()) {
      setter.invoke(instance, value);
    } else if (field != null) {
      if (!field.trySetAccessible()) {
        throw closed("set");
      }
      boolean optionalGetter =
          Generics.raw(type) == Optional.class && field.getType() != Optional.class;
      field.set(instance, optionalGetter ? ((Optional<?>) value).orElse(null) : value);
    }
  }

  private IllegalArgumentException closed(String verb) {
    return new IllegalArgumentException(
        "cannot %s %s. Open package %s to dev.bodywork in module-info.java."
            .formatted(verb, this, owner.getPackageName()));
  }

  @Override
  public String toString() {
    return Generics.name(owner) + "." + name;
  }

  private static @Nullable Method setter(Class<?> owner, String name, Class<?> type) {
    return Stream.of(owner.getMethods())
        .filter(method -> method.getName().equalsIgnoreCase("set" + name))
        .filter(
            method -> method.getParameterCount() == 1 && !Modifier.isStatic(method.getModifiers()))
        .filter(method -> method.getParameterTypes()[0].isAssignableFrom(type))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable MethodHandle reader(@Nullable Field field, @Nullable Method getter) {
    MethodType objectToObject = MethodType.genericMethodType(1);
    try {
      if (getter != null && getter.trySetAccessible()) {
        return MethodHandles.lookup().unreflect(getter).asType(objectToObject);
      }
      if (field != null && field.trySetAccessible()) {
        return MethodHandles.lookup().unreflectGetter(field).asType(objectToObject);
      }
      return null;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
