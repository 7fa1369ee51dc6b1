package dev.bodywork.internal.feign;

import feign.CollectionFormat;
import feign.RequestTemplate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Carries urlencoded text through Feign's query templates with its meaning unchanged. */
public final class Queries {
  private Queries() {}

  /** Adds the pairs to the query of a template. */
  public static void append(RequestTemplate template, String urlencoded) {
    split(urlencoded)
        .forEach((name, values) -> template.query(name, values, CollectionFormat.EXPLODED));
  }

  /**
   * The values of each name, all escaped so that Feign leaves them alone.
   *
   * @throws IllegalArgumentException for a pair that Feign would drop
   */
  public static Map<String, List<String>> split(String urlencoded) {
    Map<String, List<String>> pairs = new LinkedHashMap<>();
    if (urlencoded.isEmpty()) {
      return pairs;
    }
    // Feign escapes text again unless all of it is unreserved or already escaped.
    for (String pair : urlencoded.replace("+", "%20").replace("*", "%2A").split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw new IllegalArgumentException("a query parameter needs a name.");
      }
      pairs
          .computeIfAbsent(pair.substring(0, equals), name -> new ArrayList<>())
          .add(pair.substring(equals + 1));
    }
    pairs.forEach((name, values) -> requireNoneDropped("the list \"" + name + "\"", values));
    return pairs;
  }

  /** Refuses several values of one name if one is empty. Feign keeps an empty value only alone. */
  public static void requireNoneDropped(String subject, List<String> values) {
    if (values.size() > 1 && values.contains("")) {
      throw new IllegalArgumentException(
          subject + " holds an empty value, which Feign drops from a query.");
    }
  }
}
