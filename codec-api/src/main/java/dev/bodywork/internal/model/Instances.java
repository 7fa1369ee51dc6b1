package dev.bodywork.internal.model;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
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

  private Instances() {}

  /**
   * Makes an instance in the first way that the class has: a record's or Kotlin's own constructor,
   * one with no parameters, the widest whose parameters are named as properties are, a builder, or
   * a constructor that takes the fields in order. Then sets the remaining values.
   *
   * @param absent the argument of a given type for which there is no value
   * @throws IllegalArgumentException if it has none of these, or its code throws
   */
  public static Object create(
      Class<?> type,
      Map<Property, @Nullable Object> values,
      Function<Type, @Nullable Object> absent) {
    Recipe recipe = RECIPES.get(type);
    Object instance = recipe.make(values, absent);
    values.forEach(
        (property, value) -> {
          if (value != null && !recipe.properties().contains(property)) {
            property.set(instance, value);
          }
        });
    return instance;
  }

  private static Recipe recipe(Class<?> type) {
    List<Constructor<?>> constructors =
        Modifier.isAbstract(type.getModifiers())
            ? List.of()
            : List.of(type.getDeclaredConstructors());
    Stream<Supplier<@Nullable Recipe>> ways =
        Stream.of(
            () -> constructors.isEmpty() ? null : kotlin(type),
            () -> widest(constructors.stream().map(each -> declared(type, each))),
            () -> hasLombokDefaults(type) ? Recipe.ByBuilder.of(type) : null,
            () -> widest(constructors.stream().map(Instances::named)),
            () -> Recipe.ByBuilder.of(type),
            () -> widest(constructors.stream().map(Instances::inOrder)));
    return ways.flatMap(way -> Stream.ofNullable(way.get()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "cannot make an instance of %s. Use a record, or a class with a constructor that takes nothing."
                        .formatted(Generics.name(type))));
  }

  private static @Nullable Recipe widest(Stream<@Nullable Recipe> recipes) {
    return recipes
        .filter(Objects::nonNull)
        .max(Comparator.comparingInt(recipe -> recipe.properties().size()))
        .orElse(null);
  }

  private static @Nullable Recipe kotlin(Class<?> type) {
    KotlinClass kotlin = KotlinClass.of(type);
    Constructor<?> primary = kotlin == null ? null : kotlin.primaryConstructor();
    if (kotlin == null || primary == null) {
      return null;
    }
    List<String> names = kotlin.parameters().stream().map(KotlinClass.Parameter::name).toList();
    List<Property> properties = byNames(primary, names);
    return properties == null ? null : new Recipe.ByKotlin(kotlin, properties);
  }

  /** A record's canonical constructor, or another class's with no parameters. */
  private static @Nullable Recipe declared(Class<?> type, Constructor<?> constructor) {
    RecordComponent[] components =
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
    Object[] types = Stream.of(components).map(RecordComponent::getType).toArray();
    return Arrays.equals(types, constructor.getParameterTypes())
        ? new Recipe.ByConstructor(constructor, Shape.of(type).subList(0, types.length))
        : null;
  }

  private static @Nullable Recipe named(Constructor<?> constructor) {
    List<String> names = Stream.of(constructor.getParameters()).map(Parameter::getName).toList();
    List<Property> properties = byNames(constructor, names);
    return properties == null ? null : new Recipe.ByConstructor(constructor, properties);
  }

  private static @Nullable List<Property> byNames(Constructor<?> constructor, List<String> names) {
    List<Property> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Class<?> wanted = constructor.getParameterTypes()[i];
      Shape.of(constructor.getDeclaringClass()).stream()
          .filter(property -> property.spellings().contains(name))
          .filter(property -> wanted.isAssignableFrom(Generics.raw(property.type())))
          .min(Comparator.comparing(property -> !property.name().equals(name)))
          .ifPresent(found::add);
    }
    return found.size() == names.size() ? found : null;
  }

  /** Lombok's constructors take all the fields, or the final ones. */
  private static @Nullable Recipe inOrder(Constructor<?> constructor) {
    for (int required : List.of(0, Modifier.FINAL)) {
      List<Property> properties = new ArrayList<>();
      List<Class<?>> types = new ArrayList<>();
      for (Property property : Shape.of(constructor.getDeclaringClass())) {
        if (property.field() != null && (property.field().getModifiers() & required) == required) {
          properties.add(property);
          types.add(property.field().getType());
        }
      }
      if (types.equals(List.of(constructor.getParameterTypes()))) {
        return new Recipe.Checked(new Recipe.ByConstructor(constructor, properties));
      }
    }
    return null;
  }

  /** Only the builder gives a {@code Builder.Default} field its initial value. */
  private static boolean hasLombokDefaults(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .anyMatch(method -> method.getName().startsWith("$default$"));
  }
}
