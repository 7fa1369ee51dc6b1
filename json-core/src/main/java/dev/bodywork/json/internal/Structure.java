package dev.bodywork.json.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Follows the strings and brackets of JSON text, a piece at a time. It finds where a value ends,
 * enforces the limit of nesting, and refuses the slips that a library may let through: raw control
 * characters, unknown escapes and literals in capitals. The rest of the grammar is the library's.
 */
public final class Structure {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final int limit;
  private final int outer;
  private int depth;
  private int lines;
  private byte previous = ',';
  private boolean inString;
  private boolean escaped;

  /** Starts before a whole text. */
  public Structure(int limit) {
    this(limit, 0);
  }

  /** Starts before a value that lies within {@code outer} levels. */
  Structure(int limit, int outer) {
    this.limit = limit;
    this.outer = outer;
  }

  /** Checks all of a piece, whatever values end in it. */
  public void check(byte[] bytes, int from, int to) throws IOException {
    int next = from;
    while (next >= 0 && next < to) {
      next = scan(bytes, next, to);
    }
  }

  /** A stream that checks what is read through it. */
  public InputStream checking(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        check(bytes, offset, offset + count);
        return count;
      }
    };
  }

  /** The line feeds seen so far. */
  int lines() {
    return lines;
  }

  /** The index after the end of the object, array or string; or -1 if it goes on. */
  int scan(byte[] bytes, int from, int to) throws IOException {
    int i = from;
    while (i < to) {
      if (inString) {
        i = skipString(bytes, i, to);
        if (!inString && depth == 0) {
          return i;
        }
      } else {
        i = skipDull(bytes, i, to);
        if (i < to && endsValue(bytes[i++])) {
          return i;
        }
      }
    }
    return -1;
  }

  /** Skips digits, commas, colons and the letters of literals. */
  private int skipDull(byte[] bytes, int from, int to) {
    int i = from;
    while (i < to
        && ((bytes[i] >= '+' && bytes[i] <= ':') || (bytes[i] >= 'a' && bytes[i] <= 'z'))) {
      i++;
    }
    if (i > from) {
      previous = bytes[i - 1];
    }
    return i;
  }

  private boolean endsValue(byte next) throws IOException {
    byte before = previous;
    if (next > ' ') {
      previous = next;
    }
    switch (next) {
      case '"' -> inString = true;
      case '\n' -> lines++;
      case '{', '[' -> {
        if (++depth + outer > limit) {
          throw Faults.tooDeep(limit);
        }
        // No value can begin here, so the last line was left open. Do not wait for it to close.
        return before != ',' && before != ':' && before != '[';
      }
      case '}', ']' -> {
        return --depth == 0;
      }
      case 'T', 'R', 'U', 'F', 'A', 'L', 'S', 'N', 'E' -> {
        if (next != 'E' || before > '9') {
          throw fault("an unquoted '" + (char) next + "'");
        }
      }
      default -> {}
    }
    return false;
  }

  private int skipString(byte[] bytes, int from, int to) throws IOException {
    int i = escaped ? from : skipPlain(bytes, from, to);
    if (i == to) {
      return to;
    }
    int next = bytes[i] & 0xFF;
    if (escaped) {
      escaped = false;
      if (!isEscape(next)) {
        throw fault("an unknown escape in a string");
      }
    } else if (next == '"') {
      inString = false;
    } else if (next == '\\') {
      escaped = true;
    } else if (next < ' ') {
      throw fault("the raw control character U+%04X in a string".formatted(next));
    }
    return i + 1;
  }

  /** Whether the byte may follow a backslash. */
  static boolean isEscape(int next) {
    return "\"\\/bfnrtu".indexOf(next) >= 0;
  }

  /** Skips, eight bytes at a time, to a quote, a backslash, a control character or the last few. */
  static int skipPlain(byte[] bytes, int from, int to) {
    int i = from;
    for (; i + Long.BYTES <= to; i += Long.BYTES) {
      long word = (long) EIGHT_BYTES.get(bytes, i);
      long found =
          below(word, ' ') | below(word ^ ('"' * ONES), 1) | below(word ^ ('\\' * ONES), 1);
      if (found != 0) {
        return i + Long.numberOfTrailingZeros(found) / Byte.SIZE;
      }
    }
    return i;
  }

  /** The lowest bit of the result lies in the first byte that is below the bound. */
  private static long below(long word, int bound) {
    return (word - bound * ONES) & ~word & (ONES << 7);
  }

  private IOException fault(String what) {
    return new IOException("malformed JSON: %s at line %s".formatted(what, lines + 1));
  }
}
