package dev.bodywork.internal.model;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes records and beans from the values of their properties. */
public final class Instances {
  private static final ClassValue<Recipe> RECIPES =
      new ClassValue<>() {
        @Override
        protected Recipe computeValue(Class<?> type) {
          return recipe(type);
        }
      };

  /** A constructor, and the property that each of its parameters takes. */
  private record Recipe(Constructor<?> constructor, List<Property> parameters) {}

  private Instances() {}

  /**
   * Calls a record's canonical constructor, a constructor with no parameters, or the widest whose
   * parameters are named as properties are. Then sets the remaining values.
   *
   * @param absent the argument of a given type for which there is no value
   * @throws IllegalArgumentException if there is no such constructor, or the class's code throws
   */
  public static Object create(
      Class<?> type,
      Map<Property, @Nullable Object> values,
      Function<Type, @Nullable Object> absent) {
    Recipe recipe = RECIPES.get(type);
    Class<?>[] types = recipe.constructor().getParameterTypes();
    @Nullable Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      Object value = values.get(recipe.parameters().get(i));
      if (value == null) {
        value =
            types[i].isPrimitive()
                ? zero(types[i])
                : absent.apply(recipe.parameters().get(i).type());
      }
      arguments[i] = value;
    }
    try {
      Object instance = recipe.constructor().newInstance(arguments);
      for (Map.Entry<Property, @Nullable Object> each : values.entrySet()) {
        if (each.getValue() != null && !recipe.parameters().contains(each.getKey())) {
          each.getKey().set(instance, each.getValue());
        }
      }
      return instance;
    } catch (ReflectiveOperationException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      throw new IllegalArgumentException(
          "making an instance of " + Generics.name(type) + " threw " + cause, cause);
    }
  }

  private static Object zero(Class<?> primitive) {
    return Array.get(Array.newInstance(primitive, 1), 0);
  }

  private static Recipe recipe(Class<?> type) {
    Recipe recipe =
        Stream.of(type.getDeclaredConstructors())
            .filter(constructor -> !Modifier.isAbstract(type.getModifiers()))
            .flatMap(constructor -> Stream.ofNullable(match(type, constructor)))
            .max(Comparator.comparingInt(Instances::rank))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "cannot make an instance of %s. Use a record, or a class with a constructor that takes nothing."
                            .formatted(Generics.name(type))));
    if (!recipe.constructor().trySetAccessible()) {
      throw new IllegalArgumentException(
          "cannot make an instance of %s. Open package %s to dev.bodywork in module-info.java."
              .formatted(Generics.name(type), type.getPackageName()));
    }
    return recipe;
  }

  private static int rank(Recipe recipe) {
    return recipe.parameters().isEmpty() ? Integer.MAX_VALUE : recipe.parameters().size();
  }

  private static @Nullable Recipe match(Class<?> type, Constructor<?> constructor) {
    List<Property> properties = Shape.of(type);
    if (type.isRecord()) {
      Object[] components =
          Stream.of(type.getRecordComponents()).map(RecordComponent::getType).toArray();
      boolean canonical = Arrays.equals(components, constructor.getParameterTypes());
      return canonical ? new Recipe(constructor, properties) : null;
    }
    List<Property> parameters = new ArrayList<>();
    for (Parameter parameter : constructor.getParameters()) {
      properties.stream()
          .filter(property -> property.name().equals(parameter.getName()))
          .filter(property -> parameter.getType().isAssignableFrom(Generics.raw(property.type())))
          .forEach(parameters::add);
    }
    boolean complete = parameters.size() == constructor.getParameterCount();
    return complete ? new Recipe(constructor, parameters) : null;
  }
}
