package dev.bodywork.tck.internal.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values of the same type that are a step smaller, the boldest steps first. */
public final class Shrinker {
  private static final int FEW = 12;

  private Shrinker() {}

  public static Stream<Object> smaller(@Nullable Object value) {
    if (value == null) {
      return Stream.empty();
    } else if (value instanceof String text) {
      return shorter(text);
    } else if (value instanceof byte[] bytes) {
      return cuts(bytes.length).map(cut -> cut.from(bytes));
    } else if (value instanceof Optional<?> optional) {
      return smaller(optional.orElse(null)).map(Optional::of);
    } else if (value instanceof Map<?, ?> map) {
      return fewer(map);
    } else if (Trees.isSequence(value)) {
      return fewer(Trees.elements(value)).map(each -> Trees.sequence(value.getClass(), each));
    } else if (Members.isSample(value)) {
      return Members.of(value).entrySet().stream()
          .flatMap(
              each ->
                  smaller(each.getValue()).map(less -> Members.with(value, each.getKey(), less)));
    }
    return nearerZero(value);
  }

  private static Stream<Object> shorter(String text) {
    int[] points = text.codePoints().toArray();
    Stream<Object> cut =
        cuts(points.length)
            .map(
                each ->
                    new String(points, 0, each.start)
                        + new String(points, each.end, points.length - each.end));
    String plain = "a".repeat(points.length);
    return plain.equals(text) ? cut : Stream.concat(cut, Stream.of(plain));
  }

  private static Stream<List<@Nullable Object>> fewer(List<@Nullable Object> elements) {
    Stream<List<@Nullable Object>> changed =
        IntStream.range(0, elements.size() > FEW ? 0 : elements.size())
            .boxed()
            .flatMap(i -> smaller(elements.get(i)).map(less -> replaced(elements, i, less)));
    return Stream.concat(cuts(elements.size()).map(cut -> cut.from(elements)), changed);
  }

  /** Keys are dropped but never changed, since formats differ in the keys that they can hold. */
  private static Stream<Object> fewer(Map<?, ?> map) {
    List<@Nullable Object> keys = Trees.elements(map.keySet());
    Stream<Object> dropped =
        cuts(keys.size())
            .map(
                cut ->
                    changed(map, copy -> keys.subList(cut.start, cut.end).forEach(copy::remove)));
    Stream<Object> changed =
        map.keySet().stream()
            .limit(FEW)
            .flatMap(
                key ->
                    smaller(map.get(key)).map(less -> changed(map, copy -> copy.put(key, less))));
    return Stream.concat(dropped, changed);
  }

  private static Stream<Object> nearerZero(Object value) {
    Scalar scalar = Scalar.of(value.getClass());
    if (scalar == null || Likeness.sameScalar(scalar.edges().get(0), value)) {
      return Stream.empty();
    }
    Stream<Object> zero = Stream.of(scalar.edges().get(0));
    if (value instanceof Long || value instanceof Integer) {
      long number = ((Number) value).longValue();
      Stream<Object> steps =
          LongStream.iterate(number / 2, step -> step != 0, step -> step / 2)
              .mapToObj(step -> scalar.parse(Long.toString(number - step)));
      return Stream.concat(zero, steps);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      BigDecimal exact = BigDecimal.valueOf(number);
      Stream<Object> rounded =
          IntStream.range(1, exact.stripTrailingZeros().precision())
              .mapToObj(
                  digits -> exact.round(new MathContext(digits, RoundingMode.DOWN)).doubleValue());
      return Stream.concat(zero, rounded.filter(each -> !each.equals(value)));
    }
    return zero;
  }

  private static Object changed(Map<?, ?> map, Consumer<Map<Object, @Nullable Object>> change) {
    Map<Object, @Nullable Object> copy = new LinkedHashMap<>(map);
    change.accept(copy);
    return copy;
  }

  private static List<@Nullable Object> replaced(
      List<@Nullable Object> list, int index, Object element) {
    List<@Nullable Object> copy = new ArrayList<>(list);
    copy.set(index, element);
    return copy;
  }

  /** Ever shorter runs from either end; and of a few, each one. */
  private static Stream<Cut> cuts(int size) {
    Stream<Cut> ends =
        Stream.iterate(size, run -> run > 0, run -> run / 2)
            .flatMap(run -> Stream.of(new Cut(size - run, size), new Cut(0, run)));
    Stream<Cut> singles =
        IntStream.range(0, size > FEW ? 0 : size).mapToObj(i -> new Cut(i, i + 1));
    return Stream.concat(ends, singles).distinct();
  }

  private record Cut(int start, int end) {
    List<@Nullable Object> from(List<@Nullable Object> list) {
      List<@Nullable Object> rest = new ArrayList<>(list);
      rest.subList(start, end).clear();
      return rest;
    }

    byte[] from(byte[] bytes) {
      byte[] rest = Arrays.copyOf(bytes, bytes.length - (end - start));
      System.arraycopy(bytes, end, rest, start, bytes.length - end);
      return rest;
    }
  }
}
