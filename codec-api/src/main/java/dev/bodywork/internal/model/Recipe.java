package dev.bodywork.internal.model;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way to make instances of a class. */
sealed interface Recipe {
  /** Those that it gives their values. */
  List<Property> properties();

  Object make(Map<Property, @Nullable Object> values, Function<Type, @Nullable Object> absent);

  /** A constructor that takes the properties. */
  record ByConstructor(Constructor<?> constructor, List<Property> properties) implements Recipe {
    @Override
    public Object make(
        Map<Property, @Nullable Object> values, Function<Type, @Nullable Object> absent) {
      Class<?>[] types = constructor.getParameterTypes();
      @Nullable Object[] arguments = new Object[types.length];
      for (int i = 0; i < types.length; i++) {
        Property property = properties.get(i);
        arguments[i] = values.get(property);
        if (arguments[i] == null) {
          arguments[i] = types[i].isPrimitive() ? zero(types[i]) : absent.apply(property.type());
        }
      }
      return requireNonNull(Calls.invoke(constructor, null, arguments));
    }

    private static Object zero(Class<?> primitive) {
      return Array.get(Array.newInstance(primitive, 1), 0);
    }
  }

  /** Kotlin's primary constructor, whose defaults serve for what is absent. */
  record ByKotlin(KotlinClass kotlin, List<Property> properties) implements Recipe {
    @Override
    public Object make(
        Map<Property, @Nullable Object> values, Function<Type, @Nullable Object> absent) {
      Map<String, @Nullable Object> arguments = new HashMap<>();
      for (int i = 0; i < properties.size(); i++) {
        KotlinClass.Parameter parameter = kotlin.parameters().get(i);
        Property property = properties.get(i);
        Object value = values.get(property);
        if (value != null || (parameter.takesNull() && values.containsKey(property))) {
          arguments.put(parameter.name(), value);
        } else if (!parameter.hasDefault() && !parameter.takesNull()) {
          arguments.put(parameter.name(), absent.apply(property.type()));
        }
      }
      return kotlin.create(arguments);
    }
  }

  /** A recipe that rests on a guess, and so looks whether each value went where it was meant to. */
  record Checked(Recipe guess) implements Recipe {
    @Override
    public List<Property> properties() {
      return guess.properties();
    }

    @Override
    public Object make(
        Map<Property, @Nullable Object> values, Function<Type, @Nullable Object> absent) {
      Object instance = guess.make(values, absent);
      for (Property property : properties()) {
        Object given = values.get(property);
        if (given != null && !Objects.deepEquals(given, property.get(instance))) {
          throw new IllegalArgumentException(
              "cannot tell which parameter of the constructor is %s. Compile with -parameters."
                  .formatted(property));
        }
      }
      return instance;
    }
  }

  /** A static {@code builder()}, whose result has a method for each field, and {@code build()}. */
  record ByBuilder(Method start, List<Property> properties, List<Method> setters, Method build)
      implements Recipe {

    static @Nullable Recipe of(Class<?> type) {
      Method start = withoutParameters(type, "builder");
      Method build = start == null ? null : withoutParameters(start.getReturnType(), "build");
      if (start == null
          || build == null
          || !Modifier.isStatic(start.getModifiers())
          || start.getDeclaringClass() != type) {
        return null;
      }
      List<Property> properties = new ArrayList<>();
      List<Method> setters = new ArrayList<>();
      for (Property property : Shape.of(type)) {
        String stem = Accessors.capitalized(property.name());
        Set<String> names = Set.copyOf(Arrays.asList(property.name(), "set" + stem, "with" + stem));
        Stream.of(start.getReturnType().getMethods())
            .filter(method -> names.contains(method.getName()) && method.getParameterCount() == 1)
            .filter(method -> Accessors.takes(method, property.type()))
            .findFirst()
            .ifPresent(
                setter -> {
                  properties.add(property);
                  setters.add(setter);
                });
      }
      return properties.isEmpty() ? null : new ByBuilder(start, properties, setters, build);
    }

    @Override
    public Object make(
        Map<Property, @Nullable Object> values, Function<Type, @Nullable Object> absent) {
      Object builder = Calls.invoke(start, null);
      for (int i = 0; i < properties.size(); i++) {
        Object value = values.get(properties.get(i));
        if (value != null) {
          Object next = Calls.invoke(setters.get(i), builder, value);
          builder = start.getReturnType().isInstance(next) ? next : builder;
        }
      }
      return requireNonNull(Calls.invoke(build, builder));
    }

    private static @Nullable Method withoutParameters(Class<?> type, String name) {
      try {
        return type.getMethod(name);
      } catch (NoSuchMethodException none) {
        return null;
      }
    }
  }
}
