package dev.bodywork.internal.model;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which a class says that a property is not to be sent. */
public final class Ignores {
  private static final String JACKSON = "com.fasterxml.jackson.annotation.";

  private static final List<String> MARKERS =
      List.of(
          JACKSON + "JsonBackReference",
          "jakarta.xml.bind.annotation.XmlTransient",
          "javax.xml.bind.annotation.XmlTransient",
          "jakarta.json.bind.annotation.JsonbTransient",
          "javax.json.bind.annotation.JsonbTransient",
          "kotlinx.serialization.Transient");

  private Ignores() {}

  /**
   * Whether any library is told to leave the property out of what is written, and {@code FormField}
   * does not overrule that. A transient field is no property to begin with.
   */
  public static boolean isIgnored(Property property) {
    return skip(property) instanceof Boolean own
        ? own
        : isSkippedInForms(property, true) || isMarked(property) || isUnlisted(property);
  }

  /** The narrower rule of forms, which know Moshi's annotation only by option. */
  public static boolean isSkippedInForms(Property property, boolean moshi) {
    Object skip = skip(property);
    if (skip == null) {
      skip = property.annotationValue(JACKSON + "JsonIgnore", "value");
    }
    if (skip == null && moshi) {
      skip = property.annotationValue("com.squareup.moshi.Json", "ignore");
    }
    return isTrue(skip);
  }

  private static @Nullable Object skip(Property property) {
    return property.annotationValue("dev.bodywork.form.FormField", "skip");
  }

  private static boolean isMarked(Property property) {
    List<Annotation> ofType = Annotations.inherited(Generics.raw(property.type()));
    Object access = property.annotationValue(JACKSON + "JsonProperty", "access");
    Object exposed = property.annotationValue("com.google.gson.annotations.Expose", "serialize");
    return MARKERS.stream().anyMatch(name -> Annotations.find(property.annotations(), name) != null)
        || String.valueOf(access).equals("WRITE_ONLY")
        || Boolean.FALSE.equals(exposed)
        || isTrue(property.annotationValue("java.beans.Transient", "value"))
        || isTrue(Annotations.value(ofType, JACKSON + "JsonIgnoreType", "value"));
  }

  /** Jackson's lists on the class go by the name in JSON, and by the name in Java. */
  private static boolean isUnlisted(Property property) {
    List<Annotation> ofOwner = Annotations.inherited(property.owner());
    String ignoring = JACKSON + "JsonIgnoreProperties";
    Object included = Annotations.value(ofOwner, JACKSON + "JsonIncludeProperties", "value");
    return (lists(Annotations.value(ofOwner, ignoring, "value"), property)
            && !isTrue(Annotations.value(ofOwner, ignoring, "allowGetters")))
        || (included != null && !lists(included, property));
  }

  private static boolean lists(@Nullable Object names, Property property) {
    Object renamed = property.annotationValue(JACKSON + "JsonProperty", "value");
    return names instanceof String[] all
        && Stream.of(all)
            .anyMatch(name -> name.equals(renamed) || property.spellings().contains(name));
  }

  private static boolean isTrue(@Nullable Object value) {
    return Boolean.TRUE.equals(value);
  }
}
