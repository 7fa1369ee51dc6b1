package dev.bodywork.internal.model;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the JDK's collections, maps and arrays. */
public final class Containers {
  /** The first of these that fits a type stands for it. */
  @SuppressWarnings("JdkObsolete")
  private static final List<Supplier<Collection<@Nullable Object>>> COLLECTIONS =
      List.of(ArrayList::new, LinkedHashSet::new, TreeSet::new, LinkedList::new, ArrayDeque::new);

  private static final List<Supplier<Map<Object, @Nullable Object>>> MAPS =
      List.of(LinkedHashMap::new, TreeMap::new, ConcurrentHashMap::new);

  private Containers() {}

  /** Makes empty collections of a type. */
  public static Supplier<Collection<@Nullable Object>> collection(Type type) {
    Class<?> raw = Generics.raw(type);
    return raw == EnumSet.class ? () -> enumSet(type) : maker(COLLECTIONS, raw);
  }

  /** Makes empty maps of a type. */
  public static Supplier<Map<Object, @Nullable Object>> map(Type type) {
    Class<?> raw = Generics.raw(type);
    return raw == EnumMap.class ? () -> enumMap(type) : maker(MAPS, raw);
  }

  /** An array or collection of the elements. */
  public static Object collect(Iterator<?> elements, Type sequence) {
    Class<?> type = Generics.raw(sequence);
    Collection<@Nullable Object> all = collection(type.isArray() ? List.class : sequence).get();
    elements.forEachRemaining(all::add);
    if (!type.isArray()) {
      return all;
    }
    Object array = Array.newInstance(type.getComponentType(), all.size());
    int index = 0;
    for (Object element : all) {
      if (element != null) {
        Array.set(array, index, element);
      }
      index++;
    }
    return array;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Collection<@Nullable Object> enumSet(Type type) {
    return EnumSet.noneOf((Class) Generics.raw(Generics.argument(type, Iterable.class, 0)));
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static Map<Object, @Nullable Object> enumMap(Type type) {
    return new EnumMap(Generics.raw(Generics.argument(type, Map.class, 0)));
  }

  private static <T> Supplier<T> maker(List<Supplier<T>> known, Class<?> type) {
    return known.stream()
        .filter(maker -> type.isInstance(maker.get()))
        .findFirst()
        .orElse(() -> construct(type));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T construct(Class<?> type) {
    try {
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.trySetAccessible();
      return (T) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "cannot make an empty %s. Declare a List, Set or Map".formatted(type.getName()), e);
    }
  }
}
