package dev.bodywork.form.internal;

import dev.bodywork.internal.Generics;
import dev.bodywork.internal.Instances;
import dev.bodywork.internal.Property;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the collection, map or object that a declared type asks for. */
public final class Containers {
  @SuppressWarnings("JdkObsolete")
  private static final List<Supplier<Object>> KINDS =
      List.of(
          ArrayList::new,
          LinkedHashSet::new,
          TreeSet::new,
          LinkedList::new,
          ArrayDeque::new,
          LinkedHashMap::new,
          TreeMap::new,
          ConcurrentHashMap::new);

  private Containers() {}

  /** The element type of an array or collection; null for any other type, and for a file. */
  public static @Nullable Type elementOf(Type type) {
    return Values.isFile(Generics.raw(type)) ? null : Generics.element(type);
  }

  /** An array or collection of the elements. */
  @SuppressWarnings("unchecked") // The elements were read as the declared element type.
  public static Object collect(Class<?> type, List<@Nullable Object> elements) {
    if (!type.isArray()) {
      Collection<@Nullable Object> collection = (Collection<@Nullable Object>) create(type);
      collection.addAll(elements);
      return collection;
    }
    Object array = Array.newInstance(type.getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i) != null) {
        Array.set(array, i, elements.get(i));
      }
    }
    return array;
  }

  /** An empty map. */
  @SuppressWarnings("unchecked") // Its entries will be read as the declared types.
  public static Map<@Nullable Object, @Nullable Object> map(Class<?> type) {
    return (Map<@Nullable Object, @Nullable Object>) create(type);
  }

  /** The key of a map that a field's name stands for. */
  public static @Nullable Object key(String name, Type mapType, Scalars scalars) {
    Class<?> type = Generics.raw(Generics.argument(mapType, Map.class, 0));
    return type == Object.class ? name : scalars.parse(name, type);
  }

  /** A record or bean. A record's absent optionals, lists and maps are empty, as they were sent. */
  public static Object object(Class<?> type, Map<Property, @Nullable Object> values) {
    return Instances.create(type, values, Containers::absent);
  }

  /** The error for several values where there is room for one. */
  public static FieldException repeated(String field, int count, Class<?> type) {
    String reason = "it comes %s times, and %s holds one value. Read it as a list.";
    return new FieldException(field, reason.formatted(count, Generics.name(type)), null);
  }

  private static @Nullable Object absent(Class<?> type) {
    if (type == Optional.class) {
      return Optional.empty();
    } else if (Map.class.isAssignableFrom(type)) {
      return map(type);
    }
    boolean list = type.isArray() || Collection.class.isAssignableFrom(type);
    return list && type != byte[].class ? collect(type, List.of()) : null;
  }

  private static Object create(Class<?> type) {
    for (Supplier<Object> kind : KINDS) {
      Object container = kind.get();
      if (type.isInstance(container)) {
        return container;
      }
    }
    return Instances.create(type, Map.of(), absent -> null);
  }
}
