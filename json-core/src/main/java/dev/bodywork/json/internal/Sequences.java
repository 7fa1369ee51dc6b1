package dev.bodywork.json.internal;

import dev.bodywork.internal.io.SpentSources;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Iterator;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/** The Java types and values that JSON holds as arrays. */
public final class Sequences {
  private Sequences() {}

  /** Whether the type is written as an array. */
  public static boolean isSequence(Type type) {
    Class<?> raw = Generics.raw(type);
    return raw == Iterable.class
        || Collection.class.isAssignableFrom(raw)
        || (raw.isArray() && raw != byte[].class && raw != char[].class);
  }

  /** Whether it is a concrete class whose elements come from code, and lie in no field. */
  public static boolean isComputed(Class<?> type) {
    if (Modifier.isAbstract(type.getModifiers()) || Collection.class.isAssignableFrom(type)) {
      return false;
    }
    return Iterator.class.isAssignableFrom(type)
        || BaseStream.class.isAssignableFrom(type)
        || (Iterable.class.isAssignableFrom(type)
            && (type.isSynthetic() || type.isAnonymousClass()));
  }

  /** Whether an array can be read as the type. The trees of Jackson and Gson can. */
  static boolean mayBeArray(Type type) {
    Class<?> raw = Generics.raw(type);
    return raw == Object.class
        || Generics.element(type) != null
        || raw.getName().equals("com.google.gson.JsonElement");
  }

  /**
   * The elements of an array or iterable. One that is no collection may be spent, and is watched.
   */
  public static Iterator<?> elementsOf(Object sequence) {
    if (sequence instanceof Iterable<?> iterable && !(sequence instanceof Collection<?>)) {
      return SpentSources.watch(iterable.iterator());
    }
    return sequence instanceof Iterable<?> iterable
        ? iterable.iterator()
        : IntStream.range(0, Array.getLength(sequence))
            .mapToObj(i -> Array.get(sequence, i))
            .iterator();
  }
}
