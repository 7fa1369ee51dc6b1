package dev.bodywork.form.internal;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Names the properties of each class, once. Annotations of other libraries are known by name. */
public final class Names {
  private static final String FORM_FIELD = "dev.bodywork.form.FormField";
  private static final String MOSHI = "com.squareup.moshi.Json";
  private static final String MOSHI_UNSET = "\0";
  private static final Set<String> JSON_NAMING =
      Set.of(
          "com.fasterxml.jackson.databind.annotation.JsonNaming",
          "tools.jackson.databind.annotation.JsonNaming");

  private static final List<Member> RENAMES =
      List.of(
          new Member(FORM_FIELD, "value", false),
          new Member("feign.form.FormProperty", "value", false),
          new Member("feign.Param", "value", false),
          new Member("com.fasterxml.jackson.annotation.JsonProperty", "value", false),
          new Member("com.google.gson.annotations.SerializedName", "value", true),
          new Member(MOSHI, "name", true));

  /** The first of these that a property has decides. */
  private static final List<Member> SKIPS =
      List.of(
          new Member(FORM_FIELD, "skip", false),
          new Member("com.fasterxml.jackson.annotation.JsonIgnore", "value", false),
          new Member(MOSHI, "ignore", true));

  private final boolean jsonNames;
  private final UnaryOperator<String> naming;
  private final ClassValue<List<NamedProperty>> byClass =
      new ClassValue<>() {
        @Override
        protected List<NamedProperty> computeValue(Class<?> type) {
          return find(type);
        }
      };

  private record Member(String annotation, String name, boolean optional) {}

  /** {@code naming} is for the properties that no annotation names. */
  public Names(boolean jsonNames, UnaryOperator<String> naming) {
    this.jsonNames = jsonNames;
    this.naming = naming;
  }

  /**
   * The properties that are not skipped, in a stable order.
   *
   * @throws IllegalArgumentException if the class shows none at all, so that its value would be
   *     lost
   */
  public List<NamedProperty> of(Class<?> type) {
    return byClass.get(type);
  }

  private List<NamedProperty> find(Class<?> type) {
    if (Values.isJsonTree(type)) {
      throw new IllegalArgumentException(
          "%s is a JSON tree. Convert it to a Map for its fields, or to a String for its text."
              .formatted(Generics.name(type)));
    }
    List<Property> properties = Shape.of(type);
    if (properties.isEmpty() && !type.isRecord()) {
      throw new IllegalArgumentException(
          "%s has no properties and no format. Register one with FormCodec.builder().format(...)."
              .formatted(Generics.name(type)));
    }
    return properties.stream()
        .filter(property -> !members(SKIPS, property).findFirst().orElse(false).equals(true))
        .map(property -> new NamedProperty(name(type, property), property))
        .toList();
  }

  private String name(Class<?> owner, Property property) {
    return members(RENAMES, property)
        .map(String.class::cast)
        .filter(name -> !name.isEmpty() && !name.equals(MOSHI_UNSET))
        .findFirst()
        .orElseGet(() -> translate(owner, property.name()));
  }

  private Stream<Object> members(List<Member> members, Property property) {
    return members.stream()
        .filter(member -> jsonNames || !member.optional())
        .flatMap(
            member ->
                Stream.ofNullable(property.annotationValue(member.annotation(), member.name())));
  }

  private String translate(Class<?> owner, String name) {
    for (Class<?> type = owner; jsonNames && type != null; type = type.getSuperclass()) {
      for (Annotation annotation : type.getAnnotations()) {
        if (JSON_NAMING.contains(annotation.annotationType().getName())) {
          return byStrategy(annotation, name);
        }
      }
    }
    return requireNonNull(naming.apply(name), "the naming function gave null.");
  }

  private static String byStrategy(Annotation jsonNaming, String name) {
    try {
      Class<?> type = (Class<?>) jsonNaming.annotationType().getMethod("value").invoke(jsonNaming);
      Object strategy = type.getConstructor().newInstance();
      Method nameForField =
          Stream.of(type.getMethods())
              .filter(method -> method.getName().equals("nameForField"))
              .findFirst()
              .orElseThrow(NoSuchMethodException::new);
      return (String) nameForField.invoke(strategy, null, null, name);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "cannot apply %s. Name the properties with @FormField.".formatted(jsonNaming), e);
    }
  }
}
