package dev.bodywork.internal.model;

import feign.Types;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Questions about generic types that Feign's {@link Types} leaves open. */
public final class Generics {
  private Generics() {}

  /** The erasure of a type. */
  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    }
    return type instanceof TypeVariable<?> variable
        ? raw(variable.getBounds()[0])
        : Types.getRawType(type);
  }

  /** The type {@code raw<arguments>}. */
  public static Type of(Class<?> raw, Type... arguments) {
    return new Parameterized(raw, List.of(arguments));
  }

  /** What {@code type} passes to a type parameter of its supertype; Object if it does not say. */
  public static Type argument(Type type, Class<?> supertype, int index) {
    Type known = bound(type);
    Type argument = Types.resolve(known, raw(known), supertype.getTypeParameters()[index]);
    Type upper = bound(argument);
    boolean leftOpen =
        upper instanceof TypeVariable<?> variable
            && variable.getGenericDeclaration() instanceof Class<?>;
    return leftOpen ? raw(upper) : upper;
  }

  /** The element type of an array or iterable, or null for any other type. */
  public static @Nullable Type element(Type type) {
    if (type instanceof GenericArrayType array) {
      return array.getGenericComponentType();
    }
    Class<?> raw = raw(type);
    if (raw.isArray()) {
      return raw.getComponentType();
    }
    return Iterable.class.isAssignableFrom(raw) ? argument(type, Iterable.class, 0) : null;
  }

  /** The class of a value, with the generic arguments that its declaration gives it. */
  public static Type runtime(Type declared, Object value) {
    Class<?> actual = value instanceof Enum<?> e ? e.getDeclaringClass() : value.getClass();
    Type known = bound(declared);
    Class<?> declaredClass = raw(known);
    if (actual == declaredClass && !(known instanceof TypeVariable<?>)) {
      return known;
    }
    if (isPlatform(actual)) {
      return platform(declaredClass.isInstance(value) ? known : Object.class, actual);
    }
    return known instanceof ParameterizedType generic && declaredClass.isInstance(value)
        ? specialize(generic, actual)
        : actual;
  }

  /** Whether the class belongs to the JDK. */
  public static boolean isPlatform(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** The first type variable within a type, or null. */
  public static @Nullable Type variableIn(Type type) {
    if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        Type variable = variableIn(bound(argument));
        if (variable != null) {
          return variable;
        }
      }
    } else if (type instanceof GenericArrayType array) {
      return variableIn(array.getGenericComponentType());
    }
    return type instanceof TypeVariable<?> ? type : null;
  }

  /** The type as source code names it, with no packages: {@code List<Book>}. */
  public static String name(Type type) {
    if (type instanceof ParameterizedType generic) {
      return Arrays.stream(generic.getActualTypeArguments())
          .map(Generics::name)
          .collect(Collectors.joining(", ", name(generic.getRawType()) + "<", ">"));
    }
    if (type instanceof Class<?> plain && !plain.isAnonymousClass()) {
      return plain.getSimpleName();
    }
    return type.getTypeName();
  }

  private static Type bound(Type type) {
    return type instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : type;
  }

  /** Libraries know the JDK's interfaces, and not the hidden classes behind them. */
  private static Type platform(Type declared, Class<?> actual) {
    Class<?> declaredClass = raw(declared);
    if (Map.class.isAssignableFrom(actual)) {
      return Map.class.isAssignableFrom(declaredClass)
          ? of(Map.class, argument(declared, Map.class, 0), argument(declared, Map.class, 1))
          : of(Map.class, Object.class, Object.class);
    }
    if (Collection.class.isAssignableFrom(actual)) {
      Class<?> kind = Set.class.isAssignableFrom(actual) ? Set.class : Collection.class;
      Type element = element(declared);
      return of(
          List.class.isAssignableFrom(actual) ? List.class : kind,
          element == null ? Object.class : element);
    }
    boolean hidden = !Modifier.isPublic(actual.getModifiers());
    return hidden && declaredClass != Object.class ? declared : actual;
  }

  /** A subclass, with the generic arguments that its declared supertype gives it. */
  public static Type specialize(ParameterizedType declared, Class<?> subclass) {
    List<Type> variables = List.of(subclass.getTypeParameters());
    if (variables.isEmpty()) {
      return subclass;
    }
    Type[] arguments = variables.stream().map(Generics::raw).toArray(Type[]::new);
    Type[] inherited = raw(declared).getTypeParameters();
    for (int i = 0; i < inherited.length; i++) {
      int position = variables.indexOf(Types.resolve(subclass, subclass, inherited[i]));
      if (position >= 0) {
        arguments[position] = declared.getActualTypeArguments()[i];
      }
    }
    return of(subclass, arguments);
  }

  /** Equal to the JDK's own, so that either finds the other in a library's cache. */
  private record Parameterized(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(new Type[0]);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ParameterizedType that
          && raw.equals(that.getRawType())
          && arguments.equals(Arrays.asList(that.getActualTypeArguments()));
    }

    @Override
    public int hashCode() {
      Type owner = getOwnerType();
      return arguments.hashCode() ^ (owner == null ? 0 : owner.hashCode()) ^ raw.hashCode();
    }

    @Override
    public String toString() {
      return arguments.stream()
          .map(Type::getTypeName)
          .collect(Collectors.joining(", ", raw.getName() + "<", ">"));
    }
  }
}
