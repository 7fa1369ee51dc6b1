package dev.bodywork.graphql;

import dev.bodywork.graphql.GraphQlError.Location;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the untyped {@code errors} of a reply. No shape, however wrong, passes for success. */
final class Errors {
  private Errors() {}

  /** Whether they are as the specification has them, and so not some other server's JSON. */
  static boolean areWellFormed(@Nullable Object errors) {
    return errors instanceof List<?> entries
        && !entries.isEmpty()
        && entries.stream().allMatch(entry -> members(entry).get("message") instanceof String);
  }

  static List<GraphQlError> of(@Nullable Object errors, Aliases aliases) {
    if (errors instanceof List<?> entries) {
      return entries.stream().map(entry -> error(entry, aliases)).toList();
    }
    return errors == null ? List.of() : List.of(error(errors, aliases));
  }

  /** The members of a JSON object, and none for any other value. */
  static Map<String, @Nullable Object> members(@Nullable Object value) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, member) -> members.put(String.valueOf(name), member));
    }
    return members;
  }

  private static GraphQlError error(@Nullable Object entry, Aliases aliases) {
    Map<String, @Nullable Object> members = members(entry);
    List<Object> path = new ArrayList<>();
    for (Object step : elements(members.remove("path"))) {
      path.add(
          step instanceof Number index
              ? (Object) index.intValue()
              : aliases.fieldOf(String.valueOf(step)));
    }
    List<Location> locations = new ArrayList<>();
    for (Object location : elements(members.remove("locations"))) {
      Map<String, @Nullable Object> place = members(location);
      if (place.get("line") instanceof Number line
          && place.get("column") instanceof Number column) {
        locations.add(new Location(line.intValue(), column.intValue()));
      }
    }
    String message =
        members.remove("message") instanceof String text ? text : String.valueOf(entry);
    Map<String, @Nullable Object> extensions = members(members.remove("extensions"));
    // Servers older than the extensions member put their codes beside the message.
    members.forEach(extensions::putIfAbsent);
    return new GraphQlError(message, path, locations, extensions);
  }

  private static List<?> elements(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }
}
