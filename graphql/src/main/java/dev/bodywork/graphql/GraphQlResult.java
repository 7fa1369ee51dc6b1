package dev.bodywork.graphql;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A return type for methods that want errors beside the data, and not thrown.
 *
 * @param <T> what the method would otherwise return
 * @param data null or partial if there are errors
 * @param errors empty if all went well
 * @param extensions those of the reply as a whole
 */
public record GraphQlResult<T>(
    @Nullable T data, List<GraphQlError> errors, Map<String, @Nullable Object> extensions) {

  /** Copies the collections. */
  public GraphQlResult {
    errors = List.copyOf(errors);
    extensions = Collections.unmodifiableMap(new LinkedHashMap<>(extensions));
  }
}
