package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 in small strings of one byte for each character. No large array is needed to hold it, and a
 * piece that is plain ASCII is its own decoding.
 */
final class Pieces {
  static final int SIZE = 16 * 1024;

  private static final int UNICODE_ESCAPE = 6;

  private final List<String> pieces = new ArrayList<>();
  private int length;
  private int dropped;

  /** Only the last may be shorter than {@link #SIZE}. */
  void add(byte[] bytes, int count) {
    pieces.add(new String(bytes, 0, count, ISO_8859_1));
    length = Math.addExact(length, count);
  }

  int length() {
    return length;
  }

  int byteAt(int index) {
    return pieces.get(index / SIZE).charAt(index % SIZE);
  }

  void dropBefore(int index) {
    while (dropped < index / SIZE) {
      pieces.set(dropped++, "");
    }
  }

  /** Copies from one piece, and gives the count. */
  @SuppressWarnings("deprecation") // It takes the low byte of each character, as is wanted.
  int copy(int index, byte[] target, int offset, int most) {
    String piece = pieces.get(index / SIZE);
    int count = Math.min(most, piece.length() - index % SIZE);
    piece.getBytes(index % SIZE, index % SIZE + count, target, offset);
    return count;
  }

  /** The value of a JSON string that lies between two indexes, or null if it is malformed. */
  @Nullable String unescaped(int from, int to) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    for (int i = from; i < to; ) {
      int end = endOfRun(i, to);
      String whole = "";
      if (end - i == SIZE && i % SIZE == 0) {
        whole = decoded(pieces.get(i / SIZE));
      } else if (end > i) {
        part.append(decoded(slice(i, end)));
      } else {
        int escaped = escapeAt(i, to);
        if (escaped < 0) {
          return null;
        }
        part.append((char) escaped);
        end = i + (byteAt(i + 1) == 'u' ? UNICODE_ESCAPE : 2);
      }
      i = end;
      if (!whole.isEmpty() || part.length() >= SIZE || i == to) {
        parts.add(part.toString());
        parts.add(whole);
        part = new StringBuilder();
      }
    }
    // Unlike a builder or a decoder, this makes one array, of the right size.
    return String.join("", parts);
  }

  /** Stops at a backslash or a control character, or with the piece's last character. */
  private int endOfRun(int from, int to) {
    int limit = (int) Math.min(to, (from / SIZE + 1L) * SIZE);
    int i = from;
    while (i < limit && byteAt(i) >= ' ' && byteAt(i) != '\\') {
      i++;
    }
    while (i < to && (byteAt(i) & 0xC0) == 0x80) {
      i++;
    }
    return i;
  }

  /** The character that an escape stands for, or -1 if this is none. */
  private int escapeAt(int index, int to) {
    if (byteAt(index) != '\\' || !Structure.isEscape(byteAt(index + 1))) {
      return -1;
    }
    int letter = byteAt(index + 1);
    if (letter != 'u') {
      int control = "bfnrt".indexOf(letter);
      return control < 0 ? letter : "\b\f\n\r\t".charAt(control);
    }
    String digits = index + UNICODE_ESCAPE > to ? "?" : slice(index + 2, index + UNICODE_ESCAPE);
    return digits.chars().allMatch(HexFormat::isHexDigit) ? HexFormat.fromHexDigits(digits) : -1;
  }

  /** It may reach into the next piece. */
  private String slice(int from, int to) {
    String piece = pieces.get(from / SIZE);
    int end = from % SIZE + to - from;
    return end <= SIZE
        ? piece.substring(from % SIZE, end)
        : piece.substring(from % SIZE) + pieces.get(from / SIZE + 1).substring(0, end - SIZE);
  }

  private static String decoded(String raw) {
    String text = new String(raw.getBytes(ISO_8859_1), UTF_8);
    return text.length() == raw.length() ? raw : text;
  }
}
