package dev.bodywork.graphql;

import static java.util.Objects.requireNonNullElse;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import feign.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class as the JSON codec in use sees it. Where the codec cannot tell, as for a class with an
 * adapter of the user's, that is guessed from the fields and the libraries' annotations.
 */
final class JsonProperties {
  private static final String JACKSON = "com.fasterxml.jackson.annotation.";
  private static final String MOSHI = "com.squareup.moshi.Json";
  private static final String MOSHI_UNSET = "\0";
  private static final List<String> TREE_PACKAGES =
      List.of("com.fasterxml.jackson.", "tools.jackson.", "com.google.gson.");

  private final @Nullable Introspection codec;

  /**
   * A property that is read.
   *
   * @param name in JSON
   * @param javaName of its field
   * @param type with the arguments of its class
   */
  record Bound(String name, String javaName, Type type) {
    /** Whether the name is only what Jackson makes of {@code isFork()} or {@code getETag()}. */
    boolean isAccessorsSpelling() {
      String stem = javaName.matches("is[A-Z].*") ? javaName.substring(2) : javaName;
      return stem.matches("[a-z]?[A-Z].*")
          && name.matches("[a-z].*")
          && name.equalsIgnoreCase(stem);
    }
  }

  JsonProperties(@Nullable Introspection codec) {
    this.codec = codec;
  }

  /** What lies within all the lists, optionals and other wrappers that JSON does not show. */
  Type innermost(Type declared) {
    Set<Type> seen = new HashSet<>();
    Type type = Lists.innermost(declared);
    while (!isLeaf(Generics.raw(type)) && seen.add(type)) {
      type = Lists.innermost(requireNonNullElse(ask(Introspection::readAs, type), type));
    }
    return type;
  }

  List<Bound> read(Type type) {
    Class<?> raw = Generics.raw(type);
    Map<String, Property> guessed = guess(raw);
    Map<String, Type> known = ask(Introspection::namesRead, type);
    List<Bound> read = new ArrayList<>();
    if (known == null) {
      guessed.forEach(
          (name, each) -> read.add(new Bound(name, name, Types.resolve(type, raw, each.type()))));
      return read;
    }
    Map<String, Property> written = written(raw);
    known.forEach(
        (name, held) -> {
          Property field = guessed.containsKey(name) ? null : written.get(name);
          read.add(new Bound(name, field == null ? name : field.name(), held));
        });
    return read;
  }

  /** The properties that are written, by their names in JSON. */
  Map<String, Property> written(Class<?> type) {
    Map<String, String> names = ask(Introspection::namesWritten, type);
    if (names == null) {
      return guess(type);
    }
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Property property : Shape.of(type)) {
      String name = names.get(property.name());
      if (name != null) {
        properties.put(name, property);
      }
    }
    return properties;
  }

  /** A class that the library refuses fails the calls that meet it, and not the whole client. */
  private <T> @Nullable T ask(BiFunction<Introspection, Type, @Nullable T> question, Type type) {
    try {
      return codec == null ? null : question.apply(codec, type);
    } catch (RuntimeException refused) {
      return null;
    }
  }

  /** The property's place in the source, for an error. */
  static String describe(Type type, String name) {
    Property property = guess(Generics.raw(type)).get(name);
    return property == null ? "that property of " + Generics.name(type) : property.toString();
  }

  /** Whether JSON has the class as something other than an object of its properties. */
  static boolean isLeaf(Class<?> type) {
    return Generics.isPlatform(type)
        || Enum.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || TREE_PACKAGES.stream().anyMatch(type.getName()::startsWith)
        || Stream.<AnnotatedElement[]>of(
                type.getMethods(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .flatMap(member -> Stream.of(member.getAnnotations()))
            .map(Annotation::annotationType)
            .anyMatch(annotation -> annotation.getName().equals(JACKSON + "JsonValue"));
  }

  /** The stored properties. Computed and ignored ones are left out. */
  static Map<String, Property> guess(Class<?> type) {
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Property property : Shape.of(type)) {
      if (property.field() != null && !isIgnored(property)) {
        properties.put(nameOf(property), property);
      }
    }
    return properties;
  }

  private static boolean isIgnored(Property property) {
    return Boolean.TRUE.equals(property.annotationValue(JACKSON + "JsonIgnore", "value"))
        || Boolean.TRUE.equals(property.annotationValue(MOSHI, "ignore"));
  }

  private static String nameOf(Property property) {
    return Stream.of(
            property.annotationValue(JACKSON + "JsonProperty", "value"),
            property.annotationValue("com.google.gson.annotations.SerializedName", "value"),
            property.annotationValue(MOSHI, "name"))
        .filter(name -> name != null && !name.equals("") && !name.equals(MOSHI_UNSET))
        .map(String::valueOf)
        .findFirst()
        .orElse(property.name());
  }
}
