package dev.bodywork.graphql;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** Enough of GraphQL's lexical grammar to find names outside strings and comments. */
final class Syntax {
  private static final Pattern NAME = Pattern.compile("[_A-Za-z][_0-9A-Za-z]*");
  private static final String OPENERS = "{([";
  private static final String CLOSERS = "})]";
  private static final String BLOCK = "\"\"\"";

  private Syntax() {}

  /**
   * A word, a punctuator, or a quote that stands for a whole string.
   *
   * @param text as written
   * @param depth the number of brackets around it; a bracket is not within itself
   */
  record Token(String text, int depth) {
    boolean is(String other) {
      return text.equals(other);
    }
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  static String requireName(String text, String remedy) {
    if (!isName(text)) {
      throw new Mistake(
          "\"%s\" is not a GraphQL name, which has only ASCII letters, digits and _. %s"
              .formatted(text, remedy));
    }
    return text;
  }

  /** The tokens of a text whose brackets and quotes all match. */
  static List<Token> tokens(String text, String what) {
    List<Token> tokens = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (int start = 0, end; start < text.length(); start = end) {
      char first = text.charAt(start);
      end = endOfToken(text, start);
      if (end < 0) {
        throw unmatched(text, start, what);
      }
      int closer = CLOSERS.indexOf(first);
      if (closer >= 0 && (open.isEmpty() || text.charAt(open.pop()) != OPENERS.charAt(closer))) {
        throw unmatched(text, start, what);
      }
      if (" \t\r\n,#\uFEFF".indexOf(first) < 0) {
        tokens.add(new Token(first == '"' ? "\"" : text.substring(start, end), open.size()));
      }
      if (OPENERS.indexOf(first) >= 0) {
        open.push(start);
      }
    }
    if (!open.isEmpty()) {
      throw unmatched(text, open.pop(), what);
    }
    return tokens;
  }

  /** Negative for a string that never ends. */
  private static int endOfToken(String text, int start) {
    char first = text.charAt(start);
    int end = start + 1;
    if (first == '"') {
      return text.startsWith(BLOCK, start) ? endOfBlock(text, start) : endOfString(text, start);
    }
    while (end < text.length()
        && (first == '#'
            ? !isLineEnd(text.charAt(end))
            : isWordPart(first) && isWordPart(text.charAt(end)))) {
      end++;
    }
    return end;
  }

  private static int endOfString(String text, int start) {
    int i = start + 1;
    while (i < text.length() && !isLineEnd(text.charAt(i))) {
      if (text.charAt(i) == '"') {
        return i + 1;
      }
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return -1;
  }

  private static int endOfBlock(String text, int start) {
    int close = text.indexOf(BLOCK, start + BLOCK.length());
    while (close >= 0 && text.charAt(close - 1) == '\\') {
      close = text.indexOf(BLOCK, close + BLOCK.length());
    }
    return close < 0 ? -1 : close + BLOCK.length();
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  private static Mistake unmatched(String text, int index, String what) {
    long line = text.substring(0, index + 1).lines().count();
    return new Mistake(
        "the %s on line %s of the %s has no match. Add or remove one."
            .formatted(text.charAt(index), line, what));
  }
}
