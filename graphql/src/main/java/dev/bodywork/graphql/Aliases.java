package dev.bodywork.graphql;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The aliases in a derived selection. A server refuses one name for fields of different types in
 * two fragments, so the later ones go by another on the wire, and get their own back in the reply.
 *
 * @param fields the name of each field, by its alias
 */
record Aliases(Map<String, String> fields) {
  static final Aliases NONE = new Aliases(Map.of());

  /** Within a string, a quote would have a backslash before it. */
  private static final Pattern KEY = Pattern.compile("(?<=[{,\\s])\"(\\w++)\"(?=\\s*:)");

  String fieldOf(String name) {
    return fields.getOrDefault(name, name);
  }

  String undoIn(String json) {
    Matcher keys = KEY.matcher(json);
    return keys.replaceAll(key -> '"' + fieldOf(key.group(1)) + '"');
  }
}
