package dev.bodywork.json.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Follows the strings and brackets of JSON text, a piece at a time. It finds where a value ends,
 * enforces the limit of nesting, and refuses the slips that a library may let through: raw control
 * characters, unknown escapes and literals in capitals. The rest of the grammar is the library's.
 */
public final class Structure {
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

  /** A stream that checks what is written through it. */
  public OutputStream checking(OutputStream out) {
    return new OutputStream() {
      @Override
      public void write(int next) throws IOException {
        write(new byte[] {(byte) next});
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        check(bytes, offset, offset + length);
        out.write(bytes, offset, length);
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
      } else if (endsValue(bytes[i++])) {
        return i;
      }
    }
    return -1;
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
    for (int i = from; i < to; i++) {
      int next = bytes[i] & 0xFF;
      if (escaped) {
        escaped = false;
        if ("\"\\/bfnrtu".indexOf(next) < 0) {
          throw fault("an unknown escape in a string");
        }
      } else if (next == '"') {
        inString = false;
        return i + 1;
      } else if (next == '\\') {
        escaped = true;
      } else if (next < ' ') {
        throw fault("the raw control character U+%04X in a string".formatted(next));
      }
    }
    return to;
  }

  private IOException fault(String what) {
    return new IOException("malformed JSON: %s at line %s".formatted(what, lines + 1));
  }
}
