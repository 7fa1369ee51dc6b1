package dev.bodywork.json.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A quick search for the slips that {@link Structure} refuses. It does not follow strings, so it
 * can only rule them out: a line break between values looks like one within a string.
 */
public final class Slips {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Control characters, capitals and the backslash all lack this bit. */
  private static final long CASE_BITS = 0x2020202020202020L;

  private static final int LOWER_CASE = 0x20;
  private static final int LONGEST_LITERAL = "false".length();

  private Slips() {}

  /** True if the text surely has none. False if it may, or is too full of capitals to tell soon. */
  public static boolean areAbsent(byte[] bytes, int from, int to) {
    int end = to;
    while (end > from && Window.isSpace(bytes[end - 1])) {
      end--;
    }
    int capitals = 0;
    for (int i = skipHarmless(bytes, from, end); i < end; i = skipHarmless(bytes, i + 1, end)) {
      byte next = bytes[i];
      if (next == '\\') {
        if (++i == end || !Structure.isEscape(bytes[i])) {
          return false;
        }
      } else if (next >= 'A' && next <= 'Z') {
        if (++capitals > 16 + (i - from) / 8 || isInLiteral(bytes, from, i, end)) {
          return false;
        }
      } else if (next >= 0 && next < ' ') {
        return false;
      }
    }
    return true;
  }

  /** Skips, eight bytes at a time, to one that lacks the bit of lower case or to the last few. */
  private static int skipHarmless(byte[] bytes, int from, int to) {
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long found = ~(long) EIGHT_BYTES.get(bytes, i) & CASE_BITS;
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return i;
  }

  /** Whether the word around a letter begins with a literal, in whatever case. */
  private static boolean isInLiteral(byte[] bytes, int from, int letter, int to) {
    int start = letter;
    while (start > from && letter - start < LONGEST_LITERAL - 1 && isLetter(bytes[start - 1])) {
      start--;
    }
    return switch (bytes[start] | LOWER_CASE) {
      case 't' -> spells("true", bytes, start, to);
      case 'f' -> spells("false", bytes, start, to);
      case 'n' -> spells("null", bytes, start, to);
      default -> false;
    };
  }

  private static boolean isLetter(byte next) {
    return (next | LOWER_CASE) >= 'a' && (next | LOWER_CASE) <= 'z';
  }

  private static boolean spells(String literal, byte[] bytes, int start, int to) {
    for (int i = 0; i < literal.length(); i++) {
      if (start + i == to || (bytes[start + i] | LOWER_CASE) != literal.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
