package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import feign.Types;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names of one class in JSON. The codec makes the values; these say which name is a list or a
 * file, and which is that of an overridden property.
 */
public final class JsonNames {
  private final Map<Property, String> written = new LinkedHashMap<>();
  private final Map<String, Type> read = new HashMap<>();
  private final List<NamedProperty> overridden;

  /** If the codec cannot say, the names are those in the source and in its annotations. */
  JsonNames(Type type, @Nullable Introspection codec, List<NamedProperty> overridden) {
    this.overridden = overridden;
    Class<?> raw = Generics.raw(type);
    Map<String, String> told = codec == null ? null : codec.namesWritten(type);
    for (Property each : Shape.of(raw)) {
      String name = told != null ? among(told, each) : guess(each);
      if (name != null) {
        written.put(each, name);
        read.put(name, Types.resolve(type, raw, each.type()));
      }
    }
    Map<String, Type> bound = codec == null ? null : codec.namesRead(type);
    read.putAll(bound == null ? Map.of() : bound);
  }

  /** The property that is written under a name. */
  public @Nullable Property propertyOf(String name) {
    return written.keySet().stream()
        .filter(each -> name.equals(written.get(each)))
        .findFirst()
        .orElse(null);
  }

  /** The type that is read under a name; Object if none is known. */
  public Type typeOf(String name) {
    return read.getOrDefault(name, Object.class);
  }

  /** The overridden property that has a name in forms, or else in JSON. */
  public @Nullable NamedProperty overridden(String name) {
    return Stream.concat(
            overridden.stream().filter(each -> !name.isEmpty() && each.name().equals(name)),
            overridden.stream().filter(each -> name.equals(written.get(each.property()))))
        .findFirst()
        .orElse(null);
  }

  /** The names that would otherwise read as paths. */
  public List<String> dotted() {
    return Stream.concat(read.keySet().stream(), overridden.stream().map(NamedProperty::name))
        .filter(name -> name.contains(".") || name.contains("["))
        .toList();
  }

  /** Null if the codec leaves the property out. */
  @Nullable String nameOf(Property property) {
    return written.get(property);
  }

  /** The codec knows a property by its field, and one that has none only by its name in JSON. */
  private static @Nullable String among(Map<String, String> told, Property property) {
    if (property.field() != null || told.containsKey(property.name())) {
      return told.get(property.name());
    }
    String likely = guess(property);
    return told.values().stream()
        .filter(name -> likely != null && letters(name).equalsIgnoreCase(letters(likely)))
        .findFirst()
        .orElse(null);
  }

  private static String letters(String name) {
    return name.replaceAll("[-_.]", "");
  }

  private static @Nullable String guess(Property property) {
    return Ignores.isIgnored(property) && !Overrides.isSkipped(property)
        ? null
        : Names.given(property, Names.Source.OTHER_JSON)
            .skip(Names.given(property, Names.Source.FORMS).count())
            .findFirst()
            .orElse(property.name());
  }
}
