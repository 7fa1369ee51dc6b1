package dev.bodywork.graphql;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a reply's {@code errors}. What the server left out is empty.
 *
 * @param message the server's description
 * @param path to the field that failed: a {@code String} for each name, an {@code Integer} for each
 *     index
 * @param locations in the document
 * @param extensions whatever else the server says, such as a code
 */
public record GraphQlError(
    String message,
    List<Object> path,
    List<Location> locations,
    Map<String, @Nullable Object> extensions)
    implements Serializable {

  /** Copies the collections. */
  public GraphQlError {
    requireNonNull(message, "message");
    path = List.copyOf(path);
    locations = List.copyOf(locations);
    extensions = Collections.unmodifiableMap(new LinkedHashMap<>(extensions));
  }

  /**
   * A place in a document.
   *
   * @param line from 1
   * @param column from 1
   */
  public record Location(int line, int column) implements Serializable {}
}
