package dev.bodywork;

import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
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

/** The streams that one call was handed, to be closed when it ends. */
final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());
  private static final int MOST_SEARCHED = 100_000;

  private final List<AutoCloseable> open = new ArrayList<>();

  /** Most calls have no streams, and then take no lock. */
  private volatile boolean used;

  synchronized void add(AutoCloseable resource) {
    open.add(resource);
    used = true;
  }

  void closeAll() {
    if (used) {
      synchronized (this) {
        open.forEach(Resources::closeQuietly);
        open.clear();
      }
    }
  }

  /** A failure to close must not hide how the call itself ended. */
  static void closeQuietly(@Nullable AutoCloseable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (Exception e) {
      LOG.log(System.Logger.Level.DEBUG, "Could not close " + resource, e);
    }
  }

  /**
   * Closes the streams within a value that encoding gave up on before it reached them. The nearest
   * come first, and the search is bounded, so that a huge value is still refused quickly.
   */
  static void closeWithin(@Nullable Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Queue<Iterable<?>> waiting = new ArrayDeque<>(List.of(Collections.singleton(root)));
    int left = MOST_SEARCHED;
    while (!waiting.isEmpty()) {
      for (Object value : waiting.remove()) {
        if (left-- == 0) {
          return;
        }
        if (isStream(value) && value instanceof AutoCloseable stream) {
          closeQuietly(stream);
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
