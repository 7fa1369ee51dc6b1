package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Instances;
import dev.bodywork.internal.model.Property;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Java types that fields and parts are read into. */
public final class Targets {

  private Targets() {}

  /** The element type of an array or collection; null for any other type, and for a file. */
  public static @Nullable Type elementOf(Type type) {
    return Values.isFile(Generics.raw(type)) ? null : Generics.element(type);
  }

  /** The key of a map that a field's name stands for. */
  public static @Nullable Object key(String name, Type mapType, Scalars scalars) {
    Class<?> type = Generics.raw(Generics.argument(mapType, Map.class, 0));
    return type == Object.class ? name : scalars.parse(name, type);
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
    if (type == Optional.class) {
      return Optional.empty();
    } else if (Map.class.isAssignableFrom(type)) {
      return Containers.map(declared).get();
    }
    boolean list = type.isArray() || Collection.class.isAssignableFrom(type);
    return list && type != byte[].class
        ? Containers.collect(Collections.emptyIterator(), declared)
        : null;
  }
}
