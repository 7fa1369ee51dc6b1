package dev.bodywork.graphql;

import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A class as the JSON libraries see it, going by their annotations with no dependency on them. */
final class JsonProperties {
  private static final String JACKSON = "com.fasterxml.jackson.annotation.";
  private static final String MOSHI = "com.squareup.moshi.Json";
  private static final String MOSHI_UNSET = "\0";
  private static final List<String> TREE_PACKAGES =
      List.of("com.fasterxml.jackson.", "tools.jackson.", "com.google.gson.");

  private JsonProperties() {}

  /** The stored properties by their names in JSON. Computed and ignored ones are left out. */
  static Map<String, Property> of(Class<?> type) {
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Property property : Shape.of(type)) {
      if (property.field() != null && !isIgnored(property)) {
        properties.put(nameOf(property), property);
      }
    }
    return properties;
  }

  /** Whether JSON has the class as something other than an object of its properties. */
  static boolean isOpaque(Class<?> type) {
    return Map.class.isAssignableFrom(type)
        || TREE_PACKAGES.stream().anyMatch(type.getName()::startsWith)
        || Stream.<AnnotatedElement[]>of(type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .flatMap(member -> Stream.of(member.getAnnotations()))
            .map(Annotation::annotationType)
            .anyMatch(annotation -> annotation.getName().equals(JACKSON + "JsonValue"));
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
