package dev.bodywork.tck;

import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** How one rule ended, with the reason for a skip or the account of a failure. */
record Outcome(Verdict verdict, String detail, @Nullable Throwable cause) {
  static final Outcome PASSED = new Outcome(Verdict.PASSED, "", null);

  enum Verdict {
    PASSED,
    FAILED,
    SKIPPED
  }

  static Outcome skipped(String reason) {
    return new Outcome(Verdict.SKIPPED, reason, null);
  }

  /** Tells JUnit. */
  void signal() {
    if (verdict == Verdict.FAILED) {
      throw new AssertionFailedError(detail, cause);
    } else if (verdict == Verdict.SKIPPED) {
      throw new TestAbortedException("Skipped: " + detail);
    }
  }
}
