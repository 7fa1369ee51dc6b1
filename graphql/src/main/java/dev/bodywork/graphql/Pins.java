package dev.bodywork.graphql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a variable from a mapper that leaves null or empty values out of maps, as in GraphQL an
 * absent variable means something else. No mapper drops from a list, so the value is written in
 * one, between two marks, and the list is then cut out of the text.
 */
final class Pins {
  private static final String MARK = UUID.randomUUID().toString();
  private static final Pattern PINS =
      Pattern.compile("\\[\\s*\"from-%s\"\\s*,|,\\s*\"to-%1$s\"\\s*]".formatted(MARK));

  private Pins() {}

  static Object around(@Nullable Object value) {
    return new ArrayList<>(Arrays.asList("from-" + MARK, value, "to-" + MARK));
  }

  static String removeFrom(String json) {
    return PINS.matcher(json).replaceAll("");
  }
}
