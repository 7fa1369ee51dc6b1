package dev.bodywork.form.internal;

import static java.util.Objects.requireNonNullElse;

import dev.bodywork.Content;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Instances;
import dev.bodywork.internal.model.Property;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Java types that fields and parts are read into. */
public final class Targets {

  private Targets() {}

  /** The element type of an array or collection; null for any other type, and for a file. */
  public static @Nullable Type elementOf(Type type) {
    return Values.isFile(Generics.raw(type)) ? null : Generics.element(type);
  }

  /** The key of a map that a field's name stands for. */
  public static @Nullable Object key(String name, Type mapType, Rules rules, Content reply) {
    Class<?> type = Generics.raw(Generics.argument(mapType, Map.class, 0));
    LikeJson json = rules.json();
    if (type == Object.class) {
      return name;
    } else if (json != null && json.takes(type)) {
      return json.read(json.literal(name, type), type, reply);
    }
    return rules.scalars().reads(type)
        ? rules.scalars().parse(name, type)
        : WireValues.parse(name, type, rules.scalars());
  }

  /** Adds an entry whose key no other name has given, as {@code 1} and {@code 01} would. */
  public static void put(
      Map<Object, @Nullable Object> map,
      String name,
      @Nullable Object key,
      @Nullable Object value) {
    if (key == null || map.containsKey(key)) {
      String reason = key == null ? "it is no key of the map." : "another name is the same key.";
      throw new FieldException(name, reason + " Read the names as strings.", null);
    }
    map.put(key, value);
  }

  /** What a holder, array or collection holds; null for any other type. */
  static @Nullable Type within(Type type) {
    Type held = Holders.content(type);
    return held != null ? held : elementOf(type);
  }

  /** The class of the values in a holder, a list, or a holder of a list; or the type's own. */
  static Class<?> innermost(Type type) {
    Type outer = requireNonNullElse(within(type), type);
    return Generics.raw(requireNonNullElse(within(outer), outer));
  }

  /** A record or bean. A record's absent optionals, lists and maps are empty, as they were sent. */
  public static Object object(Class<?> type, Map<Property, @Nullable Object> values) {
    return Instances.create(type, values, Targets::absent);
  }

  /** The error for several values where there is room for one. */
  public static FieldException repeated(String field, int count, Class<?> type) {
    String reason = "it comes %s times, and %s holds one value. Read it as a list.";
    return new FieldException(field, reason.formatted(count, Generics.name(type)), null);
  }

  private static @Nullable Object absent(Type declared) {
    Class<?> type = Generics.raw(declared);
    if (Holders.content(declared) != null) {
      return Holders.absent(type);
    } else if (Map.class.isAssignableFrom(type)) {
      return Containers.map(declared).get();
    }
    boolean list = type.isArray() || Collection.class.isAssignableFrom(type);
    return list && type != byte[].class
        ? Containers.collect(Collections.emptyIterator(), declared)
        : null;
  }
}
