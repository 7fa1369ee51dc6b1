package dev.bodywork.json.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A JSON text that may hold strings so long that the heap has no room for the three or four copies
 * in which a library would gather them. They are decoded here instead, and the library skips them.
 *
 * <p>As a stream it gives the opening quote of such a string in a read of its own, so that a parser
 * has had that quote only if it stands at the string.
 */
public final class LongStrings extends InputStream {
  /** Shorter strings fit in any case, and are not worth a search. */
  private static final long SHORTEST = Runtime.getRuntime().maxMemory() / 32;

  private final Pieces text = new Pieces();

  /** From the index of each opening quote to that of its closing one. */
  private final NavigableMap<Integer, Integer> quotes = new TreeMap<>();

  private int position;

  /** Takes in the whole text. */
  LongStrings(InputStream in, long shortest) throws IOException {
    byte[] buffer = new byte[Pieces.SIZE];
    int open = -1;
    int i = 0;
    for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; i -= count) {
      for (; (i = Structure.skipPlain(buffer, i, count)) < count; i++) {
        int index = text.length() + i;
        if (buffer[i] == '\\') {
          i++;
        } else if (buffer[i] == '"') {
          if (open >= 0 && index - open > shortest) {
            quotes.put(open, index);
          }
          open = open < 0 ? index : -1;
        }
      }
      text.add(buffer, count);
    }
  }

  LongStrings(InputStream in) throws IOException {
    this(in, SHORTEST);
  }

  static boolean mayLieIn(int length) {
    return length > SHORTEST;
  }

  /** The long string whose opening quote is at an offset; null if none is, or it is malformed. */
  public @Nullable String at(long offset) {
    Integer close = quotes.get((int) offset);
    return close == null ? null : text.unescaped((int) offset + 1, close);
  }

  /**
   * As {@link #at}, for an opening quote that was the last byte read. The stream then goes on at
   * the closing quote, so that the parser finds an empty string.
   */
  public @Nullable String take() {
    String value = at(offset() - 1);
    if (value != null) {
      position = requireNonNull(quotes.remove(position - 1));
      text.dropBefore(position);
    }
    return value;
  }

  /** The number of bytes read or skipped. */
  public long offset() {
    return position;
  }

  @Override
  public int read() {
    return position < text.length() ? text.byteAt(position++) : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    if (position == text.length()) {
      return length == 0 ? 0 : -1;
    }
    // A parser reads past a closing quote only once it has done with the string.
    Map.Entry<Integer, Integer> last = quotes.lowerEntry(position);
    text.dropBefore(last != null && last.getValue() >= position ? last.getKey() : position);
    Integer open = quotes.ceilingKey(position);
    int most = Math.min(length, open == null ? length : Math.max(open - position, 1));
    int count = text.copy(position, target, offset, most);
    position += count;
    return count;
  }
}
