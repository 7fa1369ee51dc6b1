package dev.bodywork.internal.model;

import dev.bodywork.Payload;
import dev.bodywork.internal.io.Resources;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Finds the streams that lie within a user's value. */
public final class NestedStreams {
  private static final System.Logger LOG = System.getLogger(NestedStreams.class.getName());
  private static final int MOST_SEARCHED = 100_000;

  private NestedStreams() {}

  /**
   * Closes the streams within a value that encoding gave up on before it reached them. The nearest
   * come first, and the search is bounded, so that a huge value is still refused quickly.
   */
  public static void closeWithin(@Nullable Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Queue<Iterable<?>> waiting = new ArrayDeque<>(List.of(Collections.singleton(root)));
    int left = MOST_SEARCHED;
    while (!waiting.isEmpty()) {
      for (Object value : waiting.remove()) {
        if (left-- == 0) {
          return;
        }
        if (isStream(value) && value instanceof AutoCloseable stream) {
          Resources.closeQuietly(stream);
        } else if (value != null && seen.add(value)) {
          waiting.add(children(value));
        }
      }
    }
  }

  private static boolean isStream(@Nullable Object value) {
    return value instanceof InputStream
        || value instanceof Payload
        || value instanceof BaseStream<?, ?>
        || value instanceof Iterator<?>;
  }

  private static Collection<?> children(Object value) {
    if (value instanceof Collection<?> elements) {
      return elements;
    } else if (value instanceof Map<?, ?> map) {
      return map.values();
    } else if (value instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Property property : Shape.of(value.getClass())) {
      try {
        values.add(property.field() == null ? null : property.get(value));
      } catch (IllegalArgumentException unreadable) {
        LOG.log(System.Logger.Level.DEBUG, "Could not look for streams in " + property, unreadable);
      }
    }
    return values;
  }
}
