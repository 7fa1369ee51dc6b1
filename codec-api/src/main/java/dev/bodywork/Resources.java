package dev.bodywork;

import dev.bodywork.internal.Property;
import dev.bodywork.internal.Shape;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** The streams that one call was handed, to be closed when it ends. */
final class Resources {
  private static final System.Logger LOG = System.getLogger(Resources.class.getName());
  private static final int DEEPEST_SEARCH = 8;

  private final List<AutoCloseable> open = new ArrayList<>();

  synchronized void add(AutoCloseable resource) {
    open.add(resource);
  }

  synchronized void closeAll() {
    open.forEach(Resources::closeQuietly);
    open.clear();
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

  /** Closes the streams within a value that encoding gave up on before it reached them. */
  static void closeWithin(@Nullable Object value) {
    closeWithin(value, 0, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static void closeWithin(@Nullable Object value, int depth, Set<Object> seen) {
    if (isStream(value) && value instanceof AutoCloseable stream) {
      closeQuietly(stream);
    } else if (value != null && depth < DEEPEST_SEARCH) {
      Collection<?> children = children(value);
      if (!children.isEmpty() && seen.add(value)) {
        children.forEach(child -> closeWithin(child, depth + 1, seen));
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
