package dev.bodywork.form;

import org.jspecify.annotations.Nullable;

/**
 * A field of a reply, part of the way along a name such as {@code lines[0].sku}.
 *
 * @param name all of it
 * @param value unescaped
 * @param at how much of the name has been followed
 */
record Pair(String name, String value, int at) {
  /** Before the name, where a dot would stand if it had a parent. */
  static final int START = -1;

  /** One step along a name: the key, and the pair beyond it. */
  record Step(String key, Pair rest) {}

  /** Whether the name leads no further. A closing {@code []} only marks a list. */
  boolean isLeaf() {
    int left = name.length() - at;
    return at != START && (left == 0 || (left == 2 && name.endsWith("[]")));
  }

  /** The name as far as it has been followed. */
  String path() {
    return name.substring(0, Math.max(at, 0));
  }

  /** The pair beyond a key, which may itself hold dots or brackets; null if it leads elsewhere. */
  @Nullable Pair beyond(String key) {
    int start = at + 1;
    if (!name.startsWith(key, start)) {
      return null;
    }
    int end = start + key.length();
    if (at != START && name.charAt(at) == '[') {
      return name.startsWith("]", end) && endsKey(end + 1) ? movedTo(end + 1) : null;
    }
    return endsKey(end) ? movedTo(end) : null;
  }

  /** The next step. What does not follow the syntax is a key as it stands. */
  Step step() {
    if (at != START && name.charAt(at) == '[') {
      int close = name.indexOf(']', at);
      return close > 0 && endsKey(close + 1)
          ? new Step(name.substring(at + 1, close), movedTo(close + 1))
          : new Step(name.substring(at), movedTo(name.length()));
    }
    int start = at + 1;
    int end = Math.min(start + 1, name.length());
    while (!endsKey(end)) {
      end++;
    }
    return new Step(name.substring(start, end), movedTo(end));
  }

  /** The next step, for a map of scalars: all the rest of the name is the key. */
  Step lastStep() {
    Step step = step();
    if (at != START && step.rest().isLeaf()) {
      return step;
    }
    boolean bracket = at != START && name.charAt(at) == '[';
    return new Step(name.substring(bracket ? at : at + 1), movedTo(name.length()));
  }

  private boolean endsKey(int index) {
    return index == name.length() || name.charAt(index) == '.' || name.charAt(index) == '[';
  }

  private Pair movedTo(int index) {
    return new Pair(name, value, index);
  }
}
