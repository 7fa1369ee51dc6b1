package dev.bodywork.internal.format;

import dev.bodywork.Payload;
import dev.bodywork.ServerEvent;
import dev.bodywork.internal.io.EventParser;
import dev.bodywork.internal.io.IteratorPublisher;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import java.io.File;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Flow;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The return types that the core knows. */
public final class ReturnTypes {
  private static final Set<Class<?>> RAW_STREAMED =
      Set.of(InputStream.class, Payload.class, Path.class, File.class);

  /** The first of these that fits a type is its empty value. */
  @SuppressWarnings("JdkObsolete")
  private static final List<Supplier<Object>> EMPTY =
      List.of(
          Optional::empty,
          OptionalInt::empty,
          OptionalLong::empty,
          OptionalDouble::empty,
          Stream::empty,
          Collections::emptyIterator,
          IteratorPublisher::empty,
          InputStream::nullInputStream,
          ArrayList::new,
          LinkedHashSet::new,
          TreeSet::new,
          ArrayDeque::new,
          LinkedList::new,
          LinkedHashMap::new,
          TreeMap::new);

  private ReturnTypes() {}

  public static boolean isSequence(Class<?> type) {
    return type == Stream.class || type == Iterator.class;
  }

  /** Whether a reply of this type is read one element at a time. */
  public static boolean isLazy(Class<?> type) {
    return isSequence(type) || type == Flow.Publisher.class;
  }

  /** The element of a lazy type, a collection or an array; else the type itself. */
  public static Type elementOf(Type type) {
    Class<?> raw = Generics.raw(type);
    Type element = isLazy(raw) ? Generics.argument(type, raw, 0) : Generics.element(type);
    return element == null ? type : element;
  }

  /** Whether the type holds events with their names, which the core reads itself. */
  public static boolean holdsEvents(Type type) {
    Class<?> element = Generics.raw(elementOf(type));
    return element == ServerEvent.class || element == EventParser.Event.class;
  }

  /** Whether the body is returned as it is, with no codec. */
  public static boolean isRaw(Class<?> type) {
    return type == String.class || type == byte[].class || RAW_STREAMED.contains(type);
  }

  /** The type that a codec is asked about: a list, for a lazy type. */
  public static Type forCodec(Type type) {
    return isLazy(Generics.raw(type)) ? Generics.of(List.class, elementOf(type)) : type;
  }

  /** Whether the body is streamed, perhaps within a future, an optional or the like. */
  public static boolean wrapsStreamed(Type type) {
    return wraps(type, raw -> isLazy(raw) || RAW_STREAMED.contains(raw));
  }

  public static boolean wrapsLazy(Type type) {
    return wraps(type, ReturnTypes::isLazy);
  }

  public static boolean wrapsResponse(Type type) {
    return wraps(type, raw -> raw == Response.class);
  }

  /** What a reply with no body gives. */
  public static @Nullable Object empty(Class<?> type) {
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    boolean container =
        type == Flow.Publisher.class
            || Stream.of(Iterable.class, Map.class, Iterator.class, Stream.class, InputStream.class)
                .anyMatch(kind -> kind.isAssignableFrom(type))
            || type.getName().startsWith("java.util.Optional");
    return container
        ? EMPTY.stream().map(Supplier::get).filter(type::isInstance).findFirst().orElse(null)
        : null;
  }

  private static boolean wraps(Type type, Predicate<Class<?>> test) {
    Class<?> raw = Generics.raw(type);
    return test.test(raw)
        || (type instanceof ParameterizedType generic
            && generic.getActualTypeArguments().length == 1
            && !Collection.class.isAssignableFrom(raw)
            && wraps(generic.getActualTypeArguments()[0], test));
  }
}
