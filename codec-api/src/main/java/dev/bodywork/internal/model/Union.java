package dev.bodywork.internal.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type that stands for a GraphQL union or interface, and its members by their {@code __typename}.
 * It is sealed, or has Jackson's {@code @JsonSubTypes} or {@code @JsonTypeInfo}, which count on
 * every JSON library.
 */
public final class Union {
  /** The field in which a server names an object's type. */
  public static final String TYPENAME = "__typename";

  private static final String JACKSON = "com.fasterxml.jackson.annotation.";
  private static final ClassValue<Optional<Union>> UNIONS =
      new ClassValue<>() {
        @Override
        protected Optional<Union> computeValue(Class<?> type) {
          return isUnion(type) ? Optional.of(new Union(type)) : Optional.empty();
        }
      };

  private final Class<?> base;
  private final @Nullable Annotation typeInfo;
  private final Map<String, Set<Class<?>>> members = new LinkedHashMap<>();
  private final Map<Type, Object> objects = new LinkedHashMap<>();

  /** Marks the types within which JSON codecs read unions. In any other JSON they do not. */
  public interface Scope {}

  private Union(Class<?> base) {
    this.base = base;
    this.typeInfo = inherited(base, "JsonTypeInfo");
    Map<Class<?>, List<String>> family = new LinkedHashMap<>();
    collect(base, List.of(), family);
    family.keySet().removeIf(Union::isAbstract);
    family.keySet().forEach(this::noteIfObject);
    family.forEach(
        (member, given) ->
            typenames(member, given)
                .forEach(
                    name -> members.computeIfAbsent(name, n -> new LinkedHashSet<>()).add(member)));
  }

  /** Null if the type is no union. */
  public static @Nullable Union of(Class<?> type) {
    return UNIONS.get(type).orElse(null);
  }

  /** The names of the members, in the order of their declaration. A concrete base is one too. */
  public Set<String> typenames() {
    return Collections.unmodifiableSet(members.keySet());
  }

  /** Whether the base class has no instances of its own. */
  public boolean isAbstract() {
    return isAbstract(base);
  }

  /**
   * The type to read an object as. For a name that no member has, that is the {@code defaultImpl}
   * of {@code @JsonTypeInfo}, or else a concrete base.
   *
   * @param declared the base, with its type arguments
   * @throws IllegalArgumentException if there is no such type, or more than one
   */
  public Type member(Type declared, @Nullable String typename) {
    List<Class<?>> named = List.copyOf(members.getOrDefault(typename, Set.of()));
    if (named.size() > 1) {
      throw new IllegalArgumentException(
          "%s and %s both stand for the GraphQL type %s. Rename one, or give it a @JsonTypeName"
              .formatted(named.get(0).getName(), named.get(1).getName(), typename));
    }
    Class<?> member = named.isEmpty() ? fallback(typename) : named.get(0);
    if (member == base) {
      return declared;
    }
    return declared instanceof ParameterizedType generic
        ? Generics.specialize(generic, member)
        : member;
  }

  /** The one instance of a member that is a Kotlin {@code object}, and null for any other. */
  public @Nullable Object onlyInstance(Type member) {
    return objects.get(member);
  }

  private void noteIfObject(Class<?> member) {
    for (Field field : member.getFields()) {
      if (field.getName().equals("INSTANCE")
          && field.getType() == member
          && Modifier.isStatic(field.getModifiers())
          && KotlinClass.of(member) != null
          && field.trySetAccessible()) {
        try {
          objects.put(member, field.get(null));
        } catch (IllegalAccessException e) {
          throw new IllegalStateException("The field was made accessible.", e);
        }
      }
    }
  }

  private Class<?> fallback(@Nullable String typename) {
    if (typename != null
        && value(typeInfo, "defaultImpl") instanceof Class<?> given
        && base.isAssignableFrom(given)
        && !isAbstract(given)) {
      return given;
    }
    if (!isAbstract()) {
      return base;
    }
    throw new IllegalArgumentException(
        typename == null
            ? "an object has no __typename to tell which %s it is. Select that field"
                .formatted(base.getSimpleName())
            : "the __typename \"%s\" is no member of %s, which has %s. Add one of that name"
                .formatted(typename, base.getSimpleName(), members.keySet()));
  }

  private static boolean isUnion(Class<?> type) {
    return !Generics.isPlatform(type)
        && !Enum.class.isAssignableFrom(type)
        && (type.isSealed()
            || declared(type, "JsonSubTypes") != null
            || inherited(type, "JsonTypeInfo") != null);
  }

  private static boolean isAbstract(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers());
  }

  /** Adds a class and all beneath it, each with the names that {@code @JsonSubTypes} gives it. */
  private static void collect(Class<?> type, List<String> names, Map<Class<?>, List<String>> all) {
    boolean known = all.containsKey(type);
    all.computeIfAbsent(type, any -> new ArrayList<>()).addAll(names);
    if (known || type.isEnum()) {
      return;
    }
    if (value(declared(type, "JsonSubTypes"), "value") instanceof Annotation[] entries) {
      for (Annotation entry : entries) {
        if (value(entry, "value") instanceof Class<?> subtype && type.isAssignableFrom(subtype)) {
          Stream<String> given = Stream.concat(texts(entry, "name"), texts(entry, "names"));
          collect(subtype, given.toList(), all);
        }
      }
    }
    if (type.isSealed()) {
      Stream.of(type.getPermittedSubclasses()).forEach(each -> collect(each, List.of(), all));
    }
  }

  /** An id that is meant for another property, such as {@code "type": "book"}, may name no type. */
  private List<String> typenames(Class<?> member, List<String> given) {
    boolean forOthers = typeInfo != null && !TYPENAME.equals(value(typeInfo, "property"));
    List<String> names =
        (given.isEmpty() ? texts(declared(member, "JsonTypeName"), "value") : given.stream())
            .filter(name -> !forOthers || name.matches("[A-Z]\\w*[a-z]\\w*"))
            .toList();
    return names.isEmpty() ? List.of(member.getSimpleName()) : names;
  }

  private static @Nullable Annotation inherited(Class<?> type, String name) {
    return Stream.concat(
            Stream.ofNullable(declared(type, name)),
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.ofNullable(inherited(parent, name))))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Annotation declared(Class<?> type, String name) {
    return Stream.of(type.getDeclaredAnnotations())
        .filter(annotation -> annotation.annotationType().getName().equals(JACKSON + name))
        .findFirst()
        .orElse(null);
  }

  private static Stream<String> texts(@Nullable Annotation annotation, String member) {
    Object value = value(annotation, member);
    Stream<?> values = value instanceof String[] many ? Stream.of(many) : Stream.ofNullable(value);
    return values.map(String::valueOf).filter(text -> !text.isEmpty());
  }

  private static @Nullable Object value(@Nullable Annotation annotation, String member) {
    try {
      return annotation == null
          ? null
          : annotation.annotationType().getMethod(member).invoke(annotation);
    } catch (ReflectiveOperationException notInThisVersion) {
      return null;
    }
  }
}
