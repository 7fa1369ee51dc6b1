package dev.bodywork.graphql;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Knows which classes are files, and which can hold one, so that others are never searched. */
final class FileTypes {
  static final String NO_PARTS =
      "GraphQL names the parts itself. Pass a Payload, which can have a file name and a type.";

  private static final Set<String> SHAPING =
      Set.of(
          "JsonAdapter",
          "JsonAnyGetter",
          "JsonFormat",
          "JsonRawValue",
          "JsonSerialize",
          "JsonUnwrapped");

  private final Codecs codecs;
  private final JsonProperties json;
  private final Map<Class<?>, Map<String, Property>> properties = new ConcurrentHashMap<>();

  FileTypes(Codecs codecs, JsonProperties json) {
    this.codecs = codecs;
    this.json = json;
  }

  long deepest() {
    return codecs.limit(Limit.DEPTH);
  }

  /** A {@code byte[]} does not count, as JSON has base64 for it. */
  boolean isFile(Class<?> type) {
    return type != byte[].class && codecs.isBinary(type);
  }

  /** A multipart's own part may bring a name, or be several parts, and so undo the map. */
  boolean isPart(Class<?> type) {
    return codecs.list().stream().anyMatch(codec -> codec.owns(type));
  }

  /** All the properties of a class that may hold a file, and none of any other. */
  Map<String, Property> propertiesToSearch(Class<?> type) {
    Map<String, Property> known = properties.get(type);
    if (known == null) {
      known = propertiesMayHold(type, new HashSet<>()) ? withNoFileLost(type) : Map.of();
      properties.put(type, known);
    }
    return known;
  }

  /** An object that holds a file is taken apart, so no mapper sees how it asks to be written. */
  void requirePlain(Class<?> type) {
    if (propertiesToSearch(type).isEmpty()) {
      return;
    }
    Stream<Annotation> onClass =
        Stream.<AnnotatedElement>concat(Stream.of(type), Stream.of(type.getMethods()))
            .flatMap(each -> Stream.of(each.getAnnotations()));
    Annotation lost =
        Stream.concat(onClass, Shape.of(type).stream().flatMap(each -> each.annotations().stream()))
            .filter(each -> shapesValue(each.annotationType()))
            .findFirst()
            .orElse(null);
    if (lost != null) {
      throw new IllegalArgumentException(
          "%s holds a file, so its @%s would have no effect. Move that to a class with no file."
              .formatted(type.getSimpleName(), lost.annotationType().getSimpleName()));
    }
  }

  private static boolean shapesValue(Class<?> annotation) {
    return SHAPING.contains(annotation.getSimpleName())
        || Stream.of(annotation.getAnnotations())
            .anyMatch(meta -> meta.annotationType().getSimpleName().equals("JsonQualifier"));
  }

  /**
   * Jackson does not see a private field with no getter, and its file must be sent all the same.
   */
  private Map<String, Property> withNoFileLost(Class<?> type) {
    Map<String, Property> written = json.written(type);
    Map<String, Property> fields = JsonProperties.guess(type);
    boolean losesFile =
        fields.values().stream()
            .filter(each -> !written.containsValue(each) && !Ignores.isIgnored(each))
            .anyMatch(each -> isFile(Generics.raw(Lists.innermost(each.type()))));
    return losesFile ? fields : written;
  }

  private boolean propertiesMayHold(Class<?> type, Set<Class<?>> seen) {
    return seen.add(type)
        && !JsonProperties.isLeaf(type)
        && Shape.of(type).stream()
            .anyMatch(each -> each.field() != null && mayHold(each.type(), seen));
  }

  private boolean mayHold(Type declared, Set<Class<?>> seen) {
    Type type = Lists.innermost(declared);
    Class<?> raw = Generics.raw(type);
    if (Map.class.isAssignableFrom(raw)) {
      return !Generics.isPlatform(raw) || mayHold(Generics.argument(type, Map.class, 1), seen);
    }
    boolean open = !Generics.isPlatform(raw) && Modifier.isAbstract(raw.getModifiers());
    return raw == Object.class || open || isFile(raw) || propertiesMayHold(raw, seen);
  }
}
