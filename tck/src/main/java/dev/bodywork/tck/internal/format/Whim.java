package dev.bodywork.tck.internal.format;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The free choices of a writer, among spellings that mean the same. */
public final class Whim {
  /** Always takes the first choice. */
  public static final Whim NONE = new Whim(null, 0);

  private final @Nullable Random random;
  private final long salt;

  private Whim(@Nullable Random random, long salt) {
    this.random = random;
    this.salt = salt;
  }

  public static Whim seeded(long seed) {
    return new Whim(new Random(seed), seed);
  }

  /** True one time in so many. */
  public boolean oneIn(int times) {
    return random != null && random.nextInt(times) == 0;
  }

  public String of(String... choices) {
    return choices[random == null ? 0 : random.nextInt(choices.length)];
  }

  /** The tree with its members in another order, which is the same in each of its objects. */
  public Object reordered(Object tree) {
    if (random == null) {
      return tree;
    } else if (tree instanceof List<?> list) {
      return list.stream().map(each -> each == null ? null : reordered(each)).toList();
    } else if (tree instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> members = new LinkedHashMap<>();
      map.entrySet().stream()
          .sorted(Comparator.comparingInt(each -> rank(each.getKey())))
          .forEach(
              each ->
                  members.put(
                      each.getKey(), each.getValue() == null ? null : reordered(each.getValue())));
      return members;
    }
    return tree;
  }

  /** Hexadecimal digits in either case. */
  String hex(int number, int digits) {
    HexFormat format = oneIn(2) ? HexFormat.of() : HexFormat.of().withUpperCase();
    return format.toHexDigits(number, digits);
  }

  private int rank(Object name) {
    return new Random(salt * name.hashCode()).nextInt();
  }
}
