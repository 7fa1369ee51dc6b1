package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A JSON text that holds strings so long that the heap has no room for the three or four copies in
 * which a library would gather them. They are decoded here instead, and the library skips them.
 *
 * <p>As a stream it gives the opening quote of such a string in a read of its own, so that a parser
 * has had that quote only if it stands at the string.
 */
public final class LongStrings extends InputStream {
  /** The libraries parse an array faster than a stream, but some copy it, so not a larger one. */
  static final int LARGEST_COPIED = 256 * 1024;

  /** Shorter strings fit in any case, and are not worth a search. */
  private static final long SHORTEST = Runtime.getRuntime().maxMemory() / 32;

  private static final int PIECE = 16 * 1024;

  private final byte[] bytes;
  private final int from;
  private final int to;

  /** From the index of each opening quote to that of its closing one. */
  private final NavigableMap<Integer, Integer> quotes = new TreeMap<>();

  private int position;

  LongStrings(byte[] bytes, int from, int to, long shortest) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    this.position = from;
    for (int open = from; open < to; open++) {
      if (bytes[open] == '"') {
        int close = closingQuote(open);
        if (close < 0) {
          return;
        } else if (close - open > shortest) {
          quotes.put(open, close);
        }
        open = close;
      }
    }
  }

  static boolean mayLieIn(int length) {
    return length > SHORTEST;
  }

  /** Null if the text has none. */
  static @Nullable LongStrings in(byte[] bytes, int offset, int length) {
    LongStrings text =
        mayLieIn(length) ? new LongStrings(bytes, offset, offset + length, SHORTEST) : null;
    return text == null || text.quotes.isEmpty() ? null : text;
  }

  /** The long string whose opening quote is at an offset in the text, or null. */
  public @Nullable String at(long offset) {
    int open = from + (int) offset;
    Integer close = offset < 0 ? null : quotes.get(open);
    return close == null ? null : decode(open + 1, close);
  }

  /** The long string whose opening quote was the last byte read, or null. */
  public @Nullable String begun() {
    return at(offset() - 1);
  }

  /** Has the stream go on at the closing quote of the string that is {@link #begun}. */
  public void skipBegun() {
    position = requireNonNull(quotes.get(position - 1));
  }

  /** The number of bytes read or skipped. */
  public long offset() {
    return (long) position - from;
  }

  @Override
  public int read() {
    return position < to ? bytes[position++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (position == to) {
      return length == 0 ? 0 : -1;
    }
    Integer open = quotes.ceilingKey(position);
    int count = Math.min(length, open == null ? to - position : Math.max(open - position, 1));
    System.arraycopy(bytes, position, target, offset, count);
    position += count;
    return count;
  }

  /** -1 for a string that is malformed, which is left to the library to report. */
  private int closingQuote(int open) {
    int i = Structure.skipPlain(bytes, open + 1, to);
    while (i < to && bytes[i] != '"') {
      int length = bytes[i] == '\\' ? escapeLength(i) : (bytes[i] & 0xFF) < ' ' ? -1 : 1;
      if (length < 0) {
        return -1;
      }
      i = Structure.skipPlain(bytes, i + length, to);
    }
    return i < to ? i : -1;
  }

  private int escapeLength(int backslash) {
    if (backslash + 1 == to || !Structure.isEscape(bytes[backslash + 1])) {
      return -1;
    }
    int length = bytes[backslash + 1] == 'u' ? 6 : 2;
    for (int i = backslash + 2; i < backslash + length; i++) {
      if (i == to || !HexFormat.isHexDigit(bytes[i])) {
        return -1;
      }
    }
    return length;
  }

  /** Pieces stay at a byte for each character where they can, and joining them sizes exactly. */
  private String decode(int start, int end) {
    int run = endOfRun(start, end, true);
    if (run == end) {
      return new String(bytes, start, end - start, ISO_8859_1);
    }
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (int i = start; i < end; ) {
      if (bytes[i] == '\\') {
        piece.append(unescape(i));
        i += escapeLength(i);
      } else {
        run = endOfRun(i, Math.min(end, i + PIECE), false);
        piece.append(new String(bytes, i, run - i, UTF_8));
        i = run;
      }
      if (piece.length() >= PIECE || i == end) {
        pieces.add(piece.toString());
        piece.setLength(0);
      }
    }
    return String.join("", pieces);
  }

  /** Stops at an escape; else at the limit, or as much later as ends a character. */
  private int endOfRun(int start, int limit, boolean asciiOnly) {
    int i = start;
    while ((i < limit || (bytes[i] & 0xC0) == 0x80)
        && bytes[i] != '\\'
        && !(asciiOnly && bytes[i] < 0)) {
      i++;
    }
    return i;
  }

  private char unescape(int backslash) {
    return switch (bytes[backslash + 1]) {
      case 'u' -> (char) HexFormat.fromHexDigits(new String(bytes, backslash + 2, 4, ISO_8859_1));
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> (char) bytes[backslash + 1];
    };
  }
}
