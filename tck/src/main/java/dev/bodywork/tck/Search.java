package dev.bodywork.tck;

import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Shrinker;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Tries a check on many values, and reports the smallest that it can find to fail. */
final class Search {
  static final String SEED_PROPERTY = "bodywork.tck.seed";
  static final String ROUNDS_PROPERTY = "bodywork.tck.rounds";
  private static final Duration SHRINKING = Duration.ofSeconds(1);

  private Search() {}

  /** Throws a {@link Violation} for a value that the codec gets wrong. */
  interface Check {
    void on(Object value) throws IOException;
  }

  static long seed() {
    return Long.parseLong(System.getProperty(SEED_PROPERTY, "1"));
  }

  /** The fewest values that a rule generates for each type. */
  static int rounds() {
    return Integer.parseInt(System.getProperty(ROUNDS_PROPERTY, "40"));
  }

  static void forAll(Iterable<?> values, Check check) {
    for (Object value : values) {
      Violation violation = violation(value, check);
      if (violation != null) {
        throw shrunk(value, violation, check);
      }
    }
  }

  /** The clock bounds only how small the reported value gets, and never changes a verdict. */
  private static Violation shrunk(Object first, Violation firstViolation, Check check) {
    long deadline = System.nanoTime() + SHRINKING.toNanos();
    Violation smallest = firstViolation;
    Iterator<Object> smaller = Shrinker.smaller(first).iterator();
    while (System.nanoTime() - deadline < 0 && smaller.hasNext()) {
      Object value = smaller.next();
      Violation violation = violation(value, check);
      if (violation != null) {
        smallest = violation;
        smaller = Shrinker.smaller(value).iterator();
      }
    }
    return smallest;
  }

  private static @Nullable Violation violation(Object value, Check check) {
    try {
      check.on(value);
      return null;
    } catch (Violation violation) {
      return violation;
    } catch (IOException e) {
      return Violation.thrown(Shown.value(value), "no exception", e);
    }
  }
}
