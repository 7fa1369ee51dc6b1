package dev.bodywork.tck;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Samples as maps, lists and scalars, and the flat form in which any two formats compare. */
final class Trees {
  private Trees() {}

  /** Null and empty optional properties are left out. */
  static Object of(Object value) {
    if (value instanceof Optional<?> optional) {
      return of(optional.orElseThrow());
    } else if (value instanceof Collection<?> elements) {
      return elements.stream().map(Trees::of).toList();
    } else if (value instanceof Map || isSample(value)) {
      Map<String, Object> members = new LinkedHashMap<>();
      Map<?, ?> all = value instanceof Map<?, ?> map ? map : properties(value);
      all.forEach(
          (name, member) -> {
            if (member != null && !member.equals(Optional.empty())) {
              members.put(name.toString(), of(member));
            }
          });
      return members;
    }
    return value instanceof Number || value instanceof Boolean ? value : text(value);
  }

  /** The texts of the scalars, in order, by their dotted path. Lists add nothing to a path. */
  static Map<String, List<String>> flat(@Nullable Object tree) {
    Map<String, List<String>> fields = new TreeMap<>();
    flatten("", tree, fields);
    return fields;
  }

  static String text(Object scalar) {
    if (scalar instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    return scalar instanceof Enum<?> constant ? constant.name() : scalar.toString();
  }

  static String join(String path, Object name) {
    return path.isEmpty() ? name.toString() : path + "." + name;
  }

  static boolean isSample(Object value) {
    return value.getClass().getEnclosingClass() == Samples.class && !(value instanceof Enum);
  }

  static Map<String, @Nullable Object> properties(Object sample) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (Class<?> type = sample.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          properties.put(field.getName(), read(field, sample));
        }
      }
    }
    return properties;
  }

  private static @Nullable Object read(Field field, Object sample) {
    try {
      field.setAccessible(true);
      return field.get(sample);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The samples are in the kit's own module.", e);
    }
  }

  private static void flatten(String path, @Nullable Object tree, Map<String, List<String>> into) {
    if (tree instanceof Map<?, ?> members) {
      members.forEach((name, member) -> flatten(join(path, name), member, into));
    } else if (tree instanceof List<?> elements) {
      elements.forEach(element -> flatten(path, element, into));
    } else if (tree != null) {
      into.computeIfAbsent(path, key -> new ArrayList<>()).add(text(tree));
    }
  }
}
