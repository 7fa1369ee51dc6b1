package dev.bodywork.graphql;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.internal.model.Property;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes the files out of one call's variables, as the multipart request specification asks. */
final class Uploads {
  private final FileTypes types;
  private final UnaryOperator<@Nullable Object> keep;
  private final List<String> path = new ArrayList<>();
  private final IdentityHashMap<Object, List<String>> pathsByFile = new IdentityHashMap<>(2);
  private final Map<String, List<String>> pathsByPart = new LinkedHashMap<>();
  private final Map<String, Object> files = new LinkedHashMap<>();
  private boolean bytesAreFiles;
  private int found;

  /** The operator keeps a null from being left out of a map. */
  Uploads(FileTypes types, UnaryOperator<@Nullable Object> keep) {
    this.types = types;
    this.keep = keep;
  }

  /** The variable's value, or a copy that has null in the place of each file. */
  @Nullable Object take(String variable, Object value, boolean bytesAreFiles)
      throws LimitException {
    this.bytesAreFiles = bytesAreFiles;
    return take(variable, value);
  }

  /** The files by the names of their parts. */
  Map<String, Object> files() {
    return files;
  }

  /** The content of the part named {@code map}. */
  Map<String, List<String>> paths() {
    return pathsByPart;
  }

  /** The core closes only the streams that a codec has reached, once any body was encoded. */
  void closeAfter(RuntimeException failure) {
    for (Object file : files.values()) {
      if (file instanceof Closeable stream) {
        try {
          stream.close();
        } catch (IOException e) {
          failure.addSuppressed(e);
        }
      }
    }
  }

  private @Nullable Object take(String step, @Nullable Object given) throws LimitException {
    Object value = Presence.valueOf(given);
    if (value == null || value instanceof String || value instanceof Number) {
      return given;
    }
    if (path.size() >= types.deepest()) {
      throw new LimitException(Limit.DEPTH, types.deepest());
    }
    int before = found;
    path.add(step);
    Object copy = copy(value);
    path.remove(path.size() - 1);
    if (found == before) {
      return given;
    }
    types.requirePlain(value.getClass());
    return copy;
  }

  private @Nullable Object copy(Object value) throws LimitException {
    if (value instanceof byte[] ? bytesAreFiles : types.isFile(value.getClass())) {
      add(value);
      return keep.apply(null);
    }
    Collection<?> elements = Lists.elements(value);
    if (elements != null) {
      List<@Nullable Object> copy = new ArrayList<>();
      for (Object element : elements) {
        copy.add(take(Integer.toString(copy.size()), element));
      }
      return copy;
    }
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = entry.getKey();
        String step = key instanceof Enum<?> constant ? constant.name() : String.valueOf(key);
        copy.put(key, take(step, entry.getValue()));
      }
    }
    for (Map.Entry<String, Property> entry :
        types.propertiesToSearch(value.getClass()).entrySet()) {
      Object property = entry.getValue().get(value);
      if (!Presence.isAbsent(property)) {
        copy.put(entry.getKey(), take(entry.getKey(), property));
      }
    }
    return copy;
  }

  /** A file that occurs twice is sent once, which for a stream is the only way. */
  private void add(Object file) {
    if (types.isPart(file.getClass())) {
      throw new IllegalArgumentException(FileTypes.NO_PARTS);
    }
    for (String step : path) {
      if (step.isEmpty() || step.contains(".")) {
        throw new IllegalArgumentException(
            "a file lies under a key that is empty or has a dot, so no path can lead to it.");
      }
    }
    List<String> paths = pathsByFile.computeIfAbsent(file, any -> new ArrayList<>());
    if (paths.isEmpty()) {
      String part = Integer.toString(files.size());
      files.put(part, file);
      pathsByPart.put(part, paths);
    }
    paths.add("variables." + String.join(".", path));
    found++;
  }
}
