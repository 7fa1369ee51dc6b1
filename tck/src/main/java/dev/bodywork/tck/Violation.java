package dev.bodywork.tck;

import dev.bodywork.tck.internal.value.Shown;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a codec was given, what it should have done, and what it did. */
final class Violation extends AssertionError {
  private static final long serialVersionUID = 1L;

  private static final String INPUT = "  input:    ";

  private final boolean refusal;

  Violation(Object input, String expected, String actual, @Nullable Throwable cause) {
    this(describe(input.toString(), expected, actual), cause, false);
  }

  private Violation(String message, @Nullable Throwable cause, boolean refusal) {
    super(message, cause);
    this.refusal = refusal;
  }

  /** The call failed in the proper way, which some rules allow. */
  static Violation refusal(Object input, String expected, Throwable actual) {
    return new Violation(describe(input.toString(), expected, "it threw " + actual), actual, true);
  }

  boolean isRefusal() {
    return refusal;
  }

  /** The same, with the circumstances before its input. */
  Violation when(String circumstances) {
    String rest = String.valueOf(getMessage()).substring(INPUT.length());
    return new Violation(INPUT + circumstances + ", " + rest, getCause(), refusal);
  }

  static Violation thrown(Object input, String expected, Throwable actual) {
    return new Violation(input, expected, "it threw " + actual, actual);
  }

  static void unless(boolean holds, Object input, String expected, @Nullable Object actual) {
    if (!holds) {
      throw new Violation(input, expected, String.valueOf(actual), null);
    }
  }

  static void unlessEqual(Object input, @Nullable Object expected, @Nullable Object actual) {
    String wanted = Shown.value(expected);
    String got = Shown.value(actual);
    unless(wanted.equals(got), input, wanted, got);
  }

  private static String describe(String input, String expected, String actual) {
    int differs = Math.max(0, Arrays.mismatch(expected.toCharArray(), actual.toCharArray()));
    return "%s%s\n  expected: %s\n  actual:   %s"
        .formatted(
            INPUT,
            Shown.clipped(input, 0),
            Shown.clipped(expected, differs),
            Shown.clipped(actual.replaceAll("\\R\\s*", " "), differs));
  }
}
