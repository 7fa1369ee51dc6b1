package dev.bodywork.tck.internal.value;

import feign.Types;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Makes values of any sample type. It hands out every edge of a scalar before any other value. */
public final class Generator {
  private static final List<String> NAMES =
      List.of("b", "a", "A", "id", "camelCase", "snake_case", "kebab-case", "a1", "é", "名", "type");
  private static final List<Class<?>> UNTYPED =
      List.of(String.class, Long.class, Integer.class, Double.class, Boolean.class);
  private static final int DEEPEST = 5;

  private final Random random;
  private final Map<Class<?>, Deque<Object>> edges = new HashMap<>();
  private final Mode mode;
  private boolean gaps;

  private enum Mode {
    ZERO,
    PLAIN,
    ANY
  }

  public Generator(Random random) {
    this(random, Mode.ANY);
  }

  private Generator(Random random, Mode mode) {
    this.random = random;
    this.mode = mode;
  }

  /** A value with nothing awkward in it, and two elements in each collection. */
  public static Object plain(Type type) {
    return new Generator(new Random(0), Mode.PLAIN).next(type, 0);
  }

  /** Properties, elements and the values of maps may be null. */
  public Generator withGaps() {
    gaps = true;
    return this;
  }

  /** These come before any other text. */
  public Generator withTexts(List<String> texts) {
    edges.put(String.class, new ArrayDeque<>(texts));
    return this;
  }

  /** The value that is all zeros, as many as the edges need, and no fewer than the given number. */
  public List<Object> values(Type type, int fewest) {
    List<Object> values = new ArrayList<>();
    values.add(new Generator(random, Mode.ZERO).next(type, 0));
    while (values.size() < fewest || edges.values().stream().anyMatch(left -> !left.isEmpty())) {
      values.add(next(type, 0));
    }
    return values;
  }

  private Object next(Type type, int depth) {
    Class<?> raw = Types.getRawType(type);
    Scalar scalar = Scalar.of(raw);
    if (scalar != null) {
      return scalar(raw, scalar);
    } else if (raw == Object.class) {
      return next(untyped(depth), depth);
    } else if (raw == Optional.class) {
      return size(depth) == 0 ? Optional.empty() : Optional.of(next(Trees.contentOf(type), depth));
    } else if (raw == Map.class) {
      return map((ParameterizedType) type, depth);
    } else if (!Members.isSampleType(raw)) {
      return Trees.sequence(raw, elements(Trees.contentOf(type), depth));
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Members.typesOf(type).forEach((name, member) -> members.put(name, orGap(member, depth + 1)));
    return Members.make(raw, members);
  }

  private Object scalar(Class<?> type, Scalar scalar) {
    if (mode != Mode.ANY) {
      return scalar.edges().get(mode == Mode.ZERO ? 0 : 1);
    }
    Deque<Object> left = edges.computeIfAbsent(type, first -> shuffled(scalar.edges()));
    if (!left.isEmpty()) {
      return left.remove();
    }
    return random.nextInt(8) == 0 ? scalar.edges().get(0) : scalar.any().apply(random);
  }

  private @Nullable Object orGap(Type type, int depth) {
    Class<?> raw = Types.getRawType(type);
    boolean gap = gaps && !raw.isPrimitive() && raw != Optional.class && random.nextInt(4) == 0;
    return gap ? null : next(type, depth);
  }

  /** Some repeat an earlier one, as the very same object. */
  private List<@Nullable Object> elements(Type type, int depth) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int left = size(depth); left > 0; left--) {
      boolean repeat = mode == Mode.ANY && !elements.isEmpty() && random.nextInt(4) == 0;
      elements.add(repeat ? elements.get(random.nextInt(elements.size())) : orGap(type, depth + 1));
    }
    return elements;
  }

  private Map<Object, @Nullable Object> map(ParameterizedType type, int depth) {
    Type keys = type.getActualTypeArguments()[0];
    Deque<Object> names = mode == Mode.ANY ? shuffled(NAMES) : new ArrayDeque<>(NAMES);
    Map<Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object value : elements(Trees.contentOf(type), depth)) {
      map.put(keys == String.class ? names.remove() : next(keys, depth), value);
    }
    return map;
  }

  private Type untyped(int depth) {
    int choice = mode == Mode.ANY ? random.nextInt(UNTYPED.size() + (depth < DEEPEST ? 2 : 0)) : 0;
    if (choice < UNTYPED.size()) {
      return UNTYPED.get(choice);
    }
    return choice == UNTYPED.size()
        ? Types.parameterize(List.class, Object.class)
        : Types.parameterize(Map.class, String.class, Object.class);
  }

  private int size(int depth) {
    if (mode == Mode.ZERO || depth >= DEEPEST) {
      return 0;
    }
    return mode == Mode.PLAIN ? 2 : random.nextInt(depth < 2 ? 6 : 3);
  }

  private Deque<Object> shuffled(List<?> values) {
    List<Object> copy = new ArrayList<>(values);
    Collections.shuffle(copy, random);
    return new ArrayDeque<>(copy);
  }
}
