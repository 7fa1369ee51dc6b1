package dev.bodywork.internal.model;

import static java.util.Objects.requireNonNull;

import feign.Types;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One property of a record or bean. It is read by its getter, or else from its field. */
public final class Property {
  private static final Pattern CAPITALS = Pattern.compile("^\\p{Lu}+");

  private final String name;
  private final Class<?> owner;
  private final Type type;
  private final @Nullable Field field;
  private final @Nullable Method setter;
  private final List<String> spellings;
  private final List<Annotation> annotations;
  private final @Nullable Class<?> valueClass;
  private final @Nullable MethodHandle reader;

  /** It has a field, a getter or both. */
  Property(
      Class<?> owner,
      String name,
      @Nullable Field field,
      @Nullable Method getter,
      Accessors accessors) {
    Type declared =
        getter != null ? getter.getGenericReturnType() : requireNonNull(field).getGenericType();
    this.owner = owner;
    this.name = name;
    this.type = Types.resolve(owner, owner, declared);
    this.field = field;
    this.setter = accessors.setter(name, getter, type);
    this.reader = reader(field, getter);

    KotlinProperties kotlin =
        KotlinProperties.of((field != null ? field : requireNonNull(getter)).getDeclaringClass());
    Class<?> inlined = kotlin == null ? null : kotlin.valueClassOf(name);
    this.valueClass = inlined == Generics.raw(type) ? null : inlined;
    this.spellings = spellings(name, getter, kotlin == null && !owner.isRecord(), setter);

    List<@Nullable AnnotatedElement> members = new ArrayList<>();
    Collections.addAll(members, getter, field, setter);
    members.addAll(accessors.fluent(name));
    members.addAll(getter == null ? List.of() : overridden(owner, getter));
    this.annotations =
        Stream.concat(
                members.stream()
                    .filter(Objects::nonNull)
                    .flatMap(member -> Stream.of(member.getAnnotations())),
                kotlin == null ? Stream.empty() : kotlin.annotationsOf(name).stream())
            .distinct()
            .toList();
  }

  /** The name in the source: its field's, if it has one. */
  public String name() {
    return name;
  }

  /**
   * The names that libraries give it, as some go by the field and some by the accessors. The first
   * is the one that a server binds: {@code active} for the Java field {@code isActive} with {@code
   * setActive}, and the {@link #name()} where accessors differ in case alone or are Kotlin's.
   */
  public List<String> spellings() {
    return spellings;
  }

  /** The declared type, with the type variables of superclasses resolved. */
  public Type type() {
    return type;
  }

  /** The Kotlin value class that it is declared as, if its {@link #type()} is only the content. */
  public @Nullable Class<?> valueClass() {
    return valueClass;
  }

  /** The field, unless a getter computes the value. */
  public @Nullable Field field() {
    return field;
  }

  /** The annotations of the getter, the field, the setter and what else stands for it. */
  public List<Annotation> annotations() {
    return annotations;
  }

  /** A member of an annotation known by its class name, so that it need not be a dependency. */
  public @Nullable Object annotationValue(String annotationClass, String member) {
    return Annotations.value(annotations, annotationClass, member);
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

  Class<?> owner() {
    return owner;
  }

  /** Sets it by its setter, or else its field. A property that is only computed is left alone. */
  void set(Object instance, Object value) {
    if (setter != null && setter.trySetAccessible()) {
      Calls.invoke(setter, instance, fitted(value, setter.getParameterTypes()[0]));
    } else if (field != null) {
      try {
        field.trySetAccessible();
        field.set(instance, fitted(value, field.getType()));
      } catch (IllegalAccessException e) {
        throw closed("set");
      }
    }
  }

  /** A getter may give an optional of what the setter takes. */
  private static @Nullable Object fitted(Object value, Class<?> wanted) {
    return value instanceof Optional<?> optional && wanted != Optional.class
        ? optional.orElse(null)
        : value;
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

  private static List<String> spellings(
      String name, @Nullable Method getter, boolean isJavaBean, @Nullable Method setter) {
    String bean = getter == null ? null : Accessors.beanName(getter);
    if (getter == null || bean == null || bean.matches(".*([-$].*|_JsonNullable)")) {
      return List.of(name);
    }
    boolean setsTheBean = setter != null && setter.getName().equalsIgnoreCase("set" + bean);
    boolean renamed = isJavaBean && setsTheBean && !bean.equalsIgnoreCase(name);
    boolean prefixed = !getter.getName().equals(name) && !bean.equalsIgnoreCase(name);
    Set<String> all = new LinkedHashSet<>();
    Collections.addAll(all, renamed || prefixed ? bean : name, name, bean);
    all.add(CAPITALS.matcher(bean).replaceFirst(run -> run.group().toLowerCase(Locale.ROOT)));
    return List.copyOf(all);
  }

  private static List<Method> overridden(Class<?> owner, Method getter) {
    return Annotations.lineage(owner).stream()
        .flatMap(each -> Stream.of(each.getDeclaredMethods()))
        .filter(each -> each.getName().equals(getter.getName()) && each.getParameterCount() == 0)
        .toList();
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
