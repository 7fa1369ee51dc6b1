package dev.bodywork.tck.internal.value;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a value that a codec read is the one that was meant.
 *
 * @param shapes the format tells a null from an empty collection, and keeps a null element
 * @param emptyForNull a null text may have become an empty one
 */
public record Likeness(boolean shapes, boolean emptyForNull) {
  public boolean holds(@Nullable Object meant, @Nullable Object read) {
    if (meant == null || read == null) {
      return meant == null ? standsForNull(read) : vanishes(meant);
    } else if (meant instanceof Optional<?> optional) {
      return read instanceof Optional<?> other && sameOptional(optional, other);
    } else if (meant instanceof Set) {
      return read instanceof Set<?> set && sameElements(sorted(meant), sorted(set));
    } else if (Trees.isSequence(meant)) {
      boolean sameKind =
          meant instanceof List ? read instanceof List : meant.getClass() == read.getClass();
      return sameKind && sameElements(Trees.elements(meant), Trees.elements(read));
    } else if (meant instanceof Map<?, ?> map) {
      return read instanceof Map<?, ?> other && sameMembers(map, other);
    } else if (Members.isSample(meant)) {
      return meant.getClass() == read.getClass()
          && sameMembers(Members.of(meant), Members.of(read));
    }
    return sameScalar(meant, read);
  }

  /** A decimal keeps its trailing zeros. A time may have moved to another offset. */
  static boolean sameScalar(Object meant, Object read) {
    if (meant instanceof BigDecimal || meant instanceof byte[]) {
      return meant.getClass() == read.getClass() && Trees.text(meant).equals(Trees.text(read));
    } else if (meant instanceof OffsetDateTime time) {
      return read instanceof OffsetDateTime other && time.isEqual(other);
    } else if (meant instanceof ZonedDateTime time) {
      return read instanceof ZonedDateTime other && time.isEqual(other);
    }
    return meant.equals(read);
  }

  static List<@Nullable Object> sorted(Object sequence) {
    List<@Nullable Object> elements = Trees.elements(sequence);
    elements.sort(Comparator.comparing(String::valueOf));
    return elements;
  }

  private boolean standsForNull(@Nullable Object read) {
    return read == null
        || (emptyForNull && read.equals(""))
        || (!Members.isSample(read) && vanishes(read));
  }

  /** A format without shapes has no way to send a container with nothing in it. */
  private boolean vanishes(Object value) {
    if (value instanceof byte[] bytes) {
      return !shapes && bytes.length == 0;
    }
    boolean container = Trees.isSequence(value) || Members.areIn(value);
    return !shapes && container && Trees.flat(Trees.of(value)).isEmpty();
  }

  private boolean sameOptional(Optional<?> meant, Optional<?> read) {
    if (!shapes && emptyForNull && (meant.isEmpty() || read.isEmpty())) {
      return Stream.concat(meant.stream(), read.stream()).allMatch(""::equals);
    }
    return meant.isPresent() == read.isPresent() && holds(meant.orElse(null), read.orElse(null));
  }

  private boolean sameElements(List<@Nullable Object> meant, List<@Nullable Object> read) {
    if (!shapes) {
      boolean gaps = meant.contains(null);
      Predicate<@Nullable Object> gap = each -> each == null || vanishes(each);
      boolean anyGap = meant.removeIf(gap.or(each -> gaps && "".equals(each)));
      read.removeIf(each -> anyGap && (gap.test(each) || (gaps && "".equals(each))));
    }
    return meant.size() == read.size()
        && IntStream.range(0, meant.size()).allMatch(i -> holds(meant.get(i), read.get(i)));
  }

  private boolean sameMembers(Map<?, ?> meant, Map<?, ?> read) {
    return meant.keySet().containsAll(read.keySet())
        && meant.entrySet().stream()
            .allMatch(each -> holds(each.getValue(), read.get(each.getKey())));
  }
}
