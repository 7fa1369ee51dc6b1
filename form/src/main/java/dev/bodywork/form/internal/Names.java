package dev.bodywork.form.internal;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the properties of each class, once. Annotations of other libraries are known by name. */
public final class Names {
  private static final String MOSHI_UNSET = "\0";
  private static final Set<String> JSON_NAMING =
      Set.of(
          "com.fasterxml.jackson.databind.annotation.JsonNaming",
          "tools.jackson.databind.annotation.JsonNaming");

  /** The first of these that a property has decides. */
  private static final List<Rename> RENAMES =
      List.of(
          new Rename("dev.bodywork.form.FormField", "value", Source.FORMS),
          new Rename("feign.form.FormProperty", "value", Source.FORMS),
          new Rename("feign.Param", "value", Source.FORMS),
          new Rename("com.fasterxml.jackson.annotation.JsonProperty", "value", Source.JACKSON),
          new Rename("com.google.gson.annotations.SerializedName", "value", Source.OTHER_JSON),
          new Rename("com.squareup.moshi.Json", "name", Source.OTHER_JSON));

  private final boolean jsonNames;
  private final UnaryOperator<String> naming;
  private final BiFunction<Class<?>, List<Annotation>, @Nullable Function<Object, String>> formats;
  private final Scalars scalars;
  private final ClassValue<List<NamedProperty>> byClass =
      new ClassValue<>() {
        @Override
        protected List<NamedProperty> computeValue(Class<?> type) {
          return find(type);
        }
      };

  /** Whose annotation it is. Each counts wherever the next does. */
  enum Source {
    FORMS,
    JACKSON,
    OTHER_JSON
  }

  private record Rename(String annotation, String member, Source source) {}

  /** {@code naming} is for the properties that no annotation names. */
  public Names(
      boolean jsonNames,
      UnaryOperator<String> naming,
      BiFunction<Class<?>, List<Annotation>, @Nullable Function<Object, String>> formats,
      Scalars scalars) {
    this.jsonNames = jsonNames;
    this.naming = naming;
    this.formats = formats;
    this.scalars = scalars;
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

  /** The one property of a value class, if that is a scalar. */
  static @Nullable NamedProperty contentOf(Class<?> valueClass, Scalars scalars) {
    return Shape.of(valueClass).stream()
        .filter(property -> property.field() != null)
        .map(
            property -> new NamedProperty("", List.of(), property, boxing(property, scalars), null))
        .filter(content -> scalars.writes(content.rawType()))
        .findFirst()
        .orElse(null);
  }

  /** The names that annotations give a property, of this source and of those before it. */
  static Stream<String> given(Property property, Source last) {
    return RENAMES.stream()
        .filter(rename -> rename.source().compareTo(last) <= 0)
        .flatMap(
            each -> Stream.ofNullable(property.annotationValue(each.annotation(), each.member())))
        .map(String.class::cast)
        .filter(name -> !name.isEmpty() && !name.equals(MOSHI_UNSET));
  }

  /** The property under these names, the first of which is written. */
  NamedProperty named(Property property, List<String> names) {
    Class<?> boxing = boxing(property, scalars);
    Class<?> held = boxing != null ? boxing : Targets.innermost(property.type());
    return new NamedProperty(
        names.get(0), names, property, boxing, formats.apply(held, property.annotations()));
  }

  /** What Jackson's {@code @JsonNaming} on a class makes of a name; null if it has none. */
  private static @Nullable String byStrategy(Class<?> owner, String name) {
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      for (Annotation annotation : type.getAnnotations()) {
        if (JSON_NAMING.contains(annotation.annotationType().getName())) {
          return byStrategy(annotation, name);
        }
      }
    }
    return null;
  }

  private List<NamedProperty> find(Class<?> type) {
    if (Values.isJsonTree(type)) {
      throw new IllegalArgumentException(
          "%s is a JSON tree. Convert it to a Map for its fields, or to a String for its text."
              .formatted(Generics.name(type)));
    }
    if (Shape.of(type).isEmpty() && !type.isRecord()) {
      throw new IllegalArgumentException(
          "%s has no properties and no format. Register one with FormCodec.builder().format(...)."
              .formatted(Generics.name(type)));
    }
    List<Property> sent =
        Shape.of(type).stream().filter(each -> !Ignores.isSkippedInForms(each, jsonNames)).toList();
    List<String> written = sent.stream().map(each -> names(type, each).get(0)).toList();
    return sent.stream().map(each -> named(each, unshared(names(type, each), written))).toList();
  }

  /** Another spelling does not take the field of a property that has just that name. */
  private static List<String> unshared(List<String> names, List<String> written) {
    return Stream.concat(
            Stream.of(names.get(0)), names.stream().filter(name -> !written.contains(name)))
        .distinct()
        .toList();
  }

  private List<String> names(Class<?> owner, Property property) {
    return given(property, jsonNames ? Source.OTHER_JSON : Source.JACKSON)
        .findFirst()
        .map(List::of)
        .orElseGet(
            () -> property.spellings().stream().map(each -> translate(owner, each)).toList());
  }

  private String translate(Class<?> owner, String name) {
    String byClass = jsonNames ? byStrategy(owner, name) : null;
    return byClass != null
        ? byClass
        : requireNonNull(naming.apply(name), "the naming function gave null.");
  }

  private static @Nullable Class<?> boxing(Property property, Scalars scalars) {
    Class<?> declared = property.valueClass();
    return declared != null && scalars.writes(declared) ? declared : null;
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
