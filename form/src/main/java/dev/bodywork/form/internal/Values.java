package dev.bodywork.form.internal;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import dev.bodywork.internal.io.SpentSources;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.CollectionFormat;
import java.io.File;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks into the optionals and lists that a field may hold. */
public final class Values {
  private static final List<Class<?>> FILES =
      List.of(byte[].class, Path.class, File.class, InputStream.class, Payload.class);

  /** The least that an element copied from an iterable is taken to cost. */
  private static final int ELEMENT_BYTES = 32;

  private Values() {}

  /** Whether the class is one that the core always sends as bytes. */
  public static boolean isFile(Class<?> type) {
    for (Class<?> file : FILES) {
      if (file.isAssignableFrom(type)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is a JSON library's tree. Jackson's is iterable, but over its values alone. */
  public static boolean isJsonTree(Class<?> type) {
    String name = type.getName();
    return name.startsWith("com.fasterxml.jackson.databind.node.")
        || name.startsWith("tools.jackson.databind.node.")
        || name.startsWith("com.google.gson.Json");
  }

  /** Whether a declared type is binary, or an optional or a list of what is. */
  public static boolean declaresFile(Type type, Codecs codecs) {
    Class<?> raw = Generics.raw(type);
    Type inner = Optionals.contentOrElementType(type);
    return codecs.isBinary(raw) || (inner != null && codecs.isBinary(Generics.raw(inner)));
  }

  /** The elements of an array or iterable, which is read once. Null for any other value. */
  public static @Nullable List<?> elements(Object value, Codecs codecs) throws LimitException {
    if (value instanceof List<?> list) {
      return list;
    } else if (value instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    if (value instanceof Iterable<?> iterable && !isJsonTree(value.getClass())) {
      List<@Nullable Object> copy = new ArrayList<>();
      for (Iterator<?> all = SpentSources.watch(iterable.iterator()); all.hasNext(); ) {
        Bounds.require(codecs, Limit.BODY_BYTES, (long) copy.size() * ELEMENT_BYTES);
        copy.add(all.next());
      }
      return copy;
    }
    return ofArray(value);
  }

  /** An iterable as it is, an array as a list, and null for any other value. */
  static @Nullable Iterable<?> iterable(Object value) {
    return value instanceof Iterable<?> iterable ? iterable : ofArray(value);
  }

  private static @Nullable List<?> ofArray(Object value) {
    if (!value.getClass().isArray()) {
      return null;
    }
    return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
  }

  /** The texts as they are, or as one text if the format has a separator. */
  static List<String> join(List<String> texts, CollectionFormat format) {
    String separator = separator(format);
    if (separator == null || texts.isEmpty()) {
      return texts;
    }
    requireSeparable(texts, format);
    return List.of(String.join(separator, texts));
  }

  /** Refuses a list whose elements could not be told apart once joined. */
  public static void requireSeparable(List<String> texts, CollectionFormat format) {
    String separator = separator(format);
    if (separator != null && texts.stream().anyMatch(text -> text.contains(separator))) {
      throw new IllegalArgumentException(
          ("an element holds the separator of CollectionFormat.%s, and would arrive as two. "
                  + "Use EXPLODED, or pass the joined text.")
              .formatted(format));
    }
  }

  private static @Nullable String separator(CollectionFormat format) {
    return switch (format) {
      case CSV -> ",";
      case SSV -> " ";
      case TSV -> "\t";
      case PIPES -> "|";
      case EXPLODED -> null;
    };
  }
}
