package dev.bodywork.tck.internal.value;

import static java.util.Objects.requireNonNull;

import feign.Types;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Samples as maps, lists and scalars, and the flat form in which any two formats compare. */
public final class Trees {
  private Trees() {}

  /** Null and empty optional properties are left out. A null element keeps its place. */
  public static Object of(Object value) {
    if (value instanceof Optional<?> optional) {
      return of(optional.orElseThrow());
    } else if (isSequence(value)) {
      return elements(value).stream().map(each -> each == null ? null : of(each)).toList();
    } else if (Members.areIn(value)) {
      Map<String, Object> members = new LinkedHashMap<>();
      Members.of(value)
          .forEach(
              (name, member) -> {
                if (member != null && !member.equals(Optional.empty())) {
                  members.put(name, of(member));
                }
              });
      return members;
    }
    return value instanceof Number || value instanceof Boolean ? value : text(value);
  }

  /** A copy of the tree of an object, with one member added or changed. */
  public static Object with(Object tree, String name, Object member) {
    Map<String, @Nullable Object> members = Members.of(tree);
    members.put(name, member);
    return members;
  }

  /** The texts of the scalars, in order, by their dotted path. Lists add nothing to a path. */
  public static Map<String, List<String>> flat(@Nullable Object tree) {
    Map<String, List<String>> fields = new TreeMap<>();
    flatten("", tree, fields);
    return fields;
  }

  @SuppressWarnings("JavaUtilDate")
  public static String text(Object scalar) {
    if (scalar instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (scalar instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (scalar instanceof Date date) {
      return Instant.ofEpochMilli(date.getTime()).toString();
    } else if (scalar instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    } else if (scalar instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    } else if (scalar instanceof OffsetDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    } else if (scalar instanceof ZonedDateTime time) {
      return text(time.toOffsetDateTime());
    }
    return scalar instanceof Enum<?> constant ? constant.name() : scalar.toString();
  }

  public static String join(String path, Object name) {
    return path.isEmpty() ? name.toString() : path + "." + name;
  }

  /** A collection, or an array of anything but bytes. */
  public static boolean isSequence(Object value) {
    return value instanceof Collection
        || (value.getClass().isArray() && !(value instanceof byte[]));
  }

  /** The elements of a collection or an array, in a new list. */
  public static List<@Nullable Object> elements(Object sequence) {
    if (sequence instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < Array.getLength(sequence); i++) {
      elements.add(Array.get(sequence, i));
    }
    return elements;
  }

  /** The elements of a sequence, or the members of a sample or a map; of anything else, none. */
  public static Collection<@Nullable Object> parts(@Nullable Object value) {
    if (value != null && isSequence(value)) {
      return elements(value);
    }
    return value != null && Members.areIn(value) ? Members.of(value).values() : new ArrayList<>();
  }

  /** A new list, set or array, whichever the class is, with these elements. */
  public static Object sequence(Class<?> kind, List<? extends @Nullable Object> elements) {
    if (!kind.isArray()) {
      return Set.class.isAssignableFrom(kind)
          ? new LinkedHashSet<@Nullable Object>(elements)
          : new ArrayList<@Nullable Object>(elements);
    }
    Object array = Array.newInstance(kind.getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  /** The type of an array's elements, or the last type argument. */
  public static Type contentOf(Type container) {
    if (container instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return arguments[arguments.length - 1];
    }
    return requireNonNull(Types.getRawType(container).getComponentType());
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
