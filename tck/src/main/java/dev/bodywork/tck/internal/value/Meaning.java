package dev.bodywork.tck.internal.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the tree that a parser read from a body means a value. A scalar may have any spelling
 * that gives the same value.
 *
 * @param shapes the format keeps lists and objects as they are; if not, paths are compared
 * @param types the format tells text from numbers and booleans
 * @param emptyForNull a null property may be sent as empty text
 */
public record Meaning(boolean shapes, boolean types, boolean emptyForNull) {
  public boolean holds(Object value, @Nullable Object tree) {
    return shapes ? sameShape(value, tree) : samePaths(value, Trees.flat(tree));
  }

  private boolean sameShape(@Nullable Object value, @Nullable Object tree) {
    if (value instanceof Optional<?> optional) {
      return sameShape(optional.orElse(null), tree);
    } else if (value == null || tree == null) {
      return value == null && tree == null;
    } else if (Trees.isSequence(value)) {
      return tree instanceof List && sameElements(value, tree);
    } else if (Members.areIn(value)) {
      return tree instanceof Map && sameMembers(Members.of(value), Members.of(tree));
    }
    boolean scalar = !(tree instanceof Map || tree instanceof List);
    Object exact =
        tree instanceof Float single && value instanceof Double ? single.doubleValue() : tree;
    return scalar && (!types || sameType(value, tree)) && spells(Trees.text(exact), value);
  }

  private boolean sameElements(Object value, Object tree) {
    List<@Nullable Object> meant =
        value instanceof Set ? Likeness.sorted(value) : Trees.elements(value);
    List<@Nullable Object> sent =
        value instanceof Set ? Likeness.sorted(tree) : Trees.elements(tree);
    return meant.size() == sent.size()
        && IntStream.range(0, meant.size()).allMatch(i -> sameShape(meant.get(i), sent.get(i)));
  }

  private boolean sameMembers(
      Map<String, @Nullable Object> meant, Map<String, @Nullable Object> sent) {
    for (Map.Entry<String, @Nullable Object> member : meant.entrySet()) {
      Object tree = sent.remove(member.getKey());
      boolean emptied = emptyForNull && member.getValue() == null && "".equals(tree);
      if (!emptied && !sameShape(member.getValue(), tree)) {
        return false;
      }
    }
    return sent.isEmpty();
  }

  /** A number that a double cannot hold may be quoted, as some libraries do to protect it. */
  private static boolean sameType(Object value, Object tree) {
    if (value instanceof BigDecimal || value instanceof BigInteger) {
      return true;
    } else if (value instanceof Number number) {
      return tree instanceof Number || !Double.isFinite(number.doubleValue());
    }
    return value instanceof Boolean ? tree instanceof Boolean : tree instanceof String;
  }

  private static boolean samePaths(Object value, Map<String, List<String>> sent) {
    Map<String, Leaves> meant = new HashMap<>();
    collect("", value, meant);
    return meant.keySet().containsAll(sent.keySet())
        && meant.entrySet().stream()
            .allMatch(path -> path.getValue().match(sent.getOrDefault(path.getKey(), List.of())));
  }

  private static void collect(String path, @Nullable Object value, Map<String, Leaves> into) {
    Leaves leaves = into.computeIfAbsent(path, first -> new Leaves());
    if (value instanceof Optional<?> optional) {
      collect(path, optional.orElse(null), into);
    } else if (value == null) {
      leaves.gaps = true;
    } else if (Trees.isSequence(value)) {
      List<@Nullable Object> elements = Trees.elements(value);
      leaves.gaps |= elements.isEmpty();
      leaves.unordered |= value instanceof Set;
      elements.forEach(element -> collect(path, element, into));
    } else if (Members.areIn(value)) {
      Members.of(value).forEach((name, member) -> collect(Trees.join(path, name), member, into));
    } else {
      leaves.scalars.add(value);
    }
  }

  private static boolean spells(String text, Object value) {
    if (value instanceof String) {
      return value.equals(text);
    }
    try {
      Object parsed = requireNonNull(Scalar.of(value.getClass())).parse(text);
      return Likeness.sameScalar(value, parsed);
    } catch (RuntimeException misspelt) {
      return false;
    }
  }

  /** The scalars under one path. Where there is a gap, an empty text may stand for it. */
  private static final class Leaves {
    private final List<Object> scalars = new ArrayList<>();
    private boolean gaps;
    private boolean unordered;

    boolean match(List<String> sent) {
      if (scalars.isEmpty()) {
        return sent.stream().allMatch(String::isBlank);
      }
      List<Object> meant = comparable(scalars);
      List<String> texts = comparable(sent);
      return meant.size() == texts.size()
          && IntStream.range(0, meant.size()).allMatch(i -> spells(texts.get(i), meant.get(i)));
    }

    private <T> List<T> comparable(List<T> all) {
      Stream<T> kept = all.stream().filter(each -> !(gaps && each.equals("")));
      return (unordered ? kept.sorted(Comparator.comparing(Object::toString)) : kept).toList();
    }
  }
}
