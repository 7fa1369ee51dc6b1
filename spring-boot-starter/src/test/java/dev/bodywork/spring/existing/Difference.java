package dev.bodywork.spring.existing;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * One way in which the default mode changes what is seen of a call.
 *
 * @param row the case that it belongs to, in the table of docs/spring.md
 * @param calls finds the set-ups and calls that it applies to
 * @param before finds what is seen without the starter
 * @param after what is seen in its place
 * @param isSpelling if both ways may have either text, so that both are rewritten
 */
record Difference(String row, Pattern calls, Pattern before, String after, boolean isSpelling) {

  String applyTo(String call, String seen) {
    return calls.matcher(call).find() ? before.matcher(seen).replaceAll(after) : seen;
  }

  /** Whether it is what tells these two apart, or a part of that. */
  boolean shows(String without, String with) {
    return !isSpelling || !found(without).equals(found(with));
  }

  private List<String> found(String seen) {
    return before.matcher(seen).results().map(MatchResult::group).toList();
  }

  @Override
  public String toString() {
    return row + ": " + before + " in " + calls;
  }
}
