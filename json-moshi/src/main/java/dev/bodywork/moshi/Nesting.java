package dev.bodywork.moshi;

import dev.bodywork.json.internal.Faults;
import java.io.IOException;

/**
 * Bodywork's limit of nesting, beside Moshi's own.
 *
 * @param limit Bodywork's
 */
record Nesting(int limit) {
  /** Moshi has no way to raise or lower this. */
  private static final int DEEPEST = 255;

  /** The levels to use up beforehand, so that Moshi's own count enforces the limit. */
  int spare() {
    return Math.max(DEEPEST - limit, 0);
  }

  /** One of Moshi's failures in Bodywork's words, naming the limit if that was its cause. */
  IOException reword(Exception failure, String position) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (message.startsWith("Nesting too deep")) {
      return limit <= DEEPEST
          ? Faults.tooDeep(limit)
          : new IOException(
              "the value is cyclic, or past Moshi's own limit of 255 levels", failure);
    }
    int path = message.lastIndexOf(" at path $");
    return Faults.reword(path < 0 ? message : message.substring(0, path), position, failure);
  }
}
