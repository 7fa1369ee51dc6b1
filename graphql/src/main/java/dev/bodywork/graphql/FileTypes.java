package dev.bodywork.graphql;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Knows which classes are files, and which can hold one, so that others are never searched. */
final class FileTypes {
  static final String NO_PARTS =
      "GraphQL names the parts itself. Pass a Payload, which can have a file name and a type.";

  private final Codecs codecs;
  private final Map<Class<?>, Map<String, Property>> properties = new ConcurrentHashMap<>();

  FileTypes(Codecs codecs) {
    this.codecs = codecs;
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
      known = propertiesMayHold(type, new HashSet<>()) ? JsonProperties.of(type) : Map.of();
      properties.put(type, known);
    }
    return known;
  }

  private boolean propertiesMayHold(Class<?> type, Set<Class<?>> seen) {
    return !Generics.isPlatform(type)
        && seen.add(type)
        && !JsonProperties.isOpaque(type)
        && JsonProperties.of(type).values().stream().anyMatch(each -> mayHold(each.type(), seen));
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
