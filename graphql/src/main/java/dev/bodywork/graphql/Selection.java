package dev.bodywork.graphql;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import feign.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Derives the selection that fills a Java type. */
final class Selection {
  private static final String OR_GIVE = "give the fields with selection = \"...\".";

  private final List<String> omitted;
  private final Set<String> unmatched;
  private final long deepest;
  private final List<Type> enclosing = new ArrayList<>();

  private Selection(List<String> omitted, long deepest) {
    this.omitted = omitted;
    this.unmatched = new LinkedHashSet<>(omitted);
    this.deepest = deepest;
  }

  /** The text that follows the root field, which for a scalar is none. */
  static String of(Type type, List<String> omitted, long deepest) {
    Selection selection = new Selection(omitted, deepest);
    String text = selection.select(type, "");
    if (!selection.unmatched.isEmpty()) {
      throw new Mistake(
          "omit names %s, which the selection of %s does not have. Correct or remove it."
              .formatted(selection.unmatched, Generics.name(type)));
    }
    return text;
  }

  private String select(Type declared, String path) {
    Type type = Lists.innermost(declared);
    Class<?> raw = Generics.raw(type);
    if (Generics.isPlatform(raw) || raw.isEnum() || JsonProperties.isOpaque(raw)) {
      return "";
    }
    requireNoCycle(type, path);
    enclosing.add(type);
    StringJoiner fields = new StringJoiner(" ", " { ", " }").setEmptyValue("");
    for (Map.Entry<String, Property> property : JsonProperties.of(raw).entrySet()) {
      String name = property.getKey();
      String inner = path.isEmpty() ? name : path + "." + name;
      unmatched.remove(inner);
      if (!omitted.contains(inner)) {
        Syntax.requireName(name, "Rename or omit " + property.getValue() + ".");
        fields.add(name + select(Types.resolve(type, raw, property.getValue().type()), inner));
      }
    }
    enclosing.remove(enclosing.size() - 1);
    if (fields.length() == 0) {
      throw new Mistake(
          "%s has no properties to select. Return a class that has, or %s"
              .formatted(Generics.name(type), OR_GIVE));
    }
    return fields.toString();
  }

  /** A type may recur on a path that an omission ends further down. */
  private void requireNoCycle(Type type, String path) {
    boolean endsBelow = omitted.stream().anyMatch(each -> each.startsWith(path + "."));
    if (enclosing.contains(type) && !endsBelow) {
      throw new Mistake(
          "the return type is cyclic: %s holds %s again. Add omit = \"%1$s\", or %3$s"
              .formatted(path, Generics.name(type), OR_GIVE));
    }
    if (enclosing.size() >= deepest) {
      throw new Mistake(
          "the return type nests past Limit.DEPTH, which is %s. Raise that, or %s"
              .formatted(deepest, OR_GIVE));
    }
  }
}
