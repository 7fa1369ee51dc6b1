package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The part of a lazy reply that is in memory: the present element, and what came with it. */
final class Window {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final int LOOKAHEAD = 16;

  private final InputStream in;
  private final long limit;
  private final int depth;
  private byte[] bytes = new byte[16 * 1024];
  private long dropped;
  private int start;
  private int position;
  private int end;
  private long line = 1;

  Window(InputStream in, long limit, int depth) {
    this.in = in;
    this.limit = Math.min(limit, LARGEST_ARRAY - LOOKAHEAD);
    this.depth = depth;
  }

  /** The next byte, or -1 at the end. */
  int peek() throws IOException {
    return peek(0);
  }

  /** Whether these bytes come next. It waits for no byte after the first that differs. */
  boolean startsWith(String latin1) throws IOException {
    for (int i = 0; i < latin1.length(); i++) {
      if (peek(i) != latin1.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  void skip(int count) {
    position += count;
  }

  /** Skips white space, and gives the byte after it. */
  int skipSpace() throws IOException {
    int next = peek();
    while (isSpace(next)) {
      line += next == '\n' ? 1 : 0;
      position++;
      next = peek();
    }
    return next;
  }

  /** Moves to the next CR or LF; false if the reply ends first. */
  boolean skipLine() throws IOException {
    do {
      for (; position < end; position++) {
        if (bytes[position] == '\n' || bytes[position] == '\r') {
          return true;
        }
      }
    } while (fill());
    return false;
  }

  /** Moves past the value that begins here; false if the reply ends within it. */
  boolean skipValue(int outerLevels) throws IOException {
    int first = peek();
    if (first != '{' && first != '[' && first != '"') {
      return skipLiteral() || outerLevels == 0;
    }
    Structure structure = new Structure(depth, outerLevels);
    do {
      int after = structure.scan(bytes, position, end);
      position = after < 0 ? end : after;
      if (after >= 0) {
        line += structure.lines();
        return true;
      }
    } while (fill());
    return false;
  }

  /** Lets go of everything before the position. */
  void release() {
    start = position;
  }

  /**
   * Lets go of everything before an offset in the reply, where a parser says that an element ends.
   */
  void releaseTo(long offset) throws LimitException {
    int index = (int) (offset - dropped);
    requireWithinLimit(index - start);
    start = index;
  }

  /** Goes back to the first byte that is held. */
  void rewind() {
    position = start;
  }

  /** The number of bytes between the first that is held and the position. */
  int held() {
    return position - start;
  }

  int heldAt(int index) {
    return bytes[start + index];
  }

  /** The offset of the position in the reply. */
  long offset() {
    return dropped + position;
  }

  long line() {
    return line;
  }

  /** Reads the bytes that are held. */
  @Nullable Object readHeld(ValueReader reader) throws IOException {
    return readHeld(reader, held());
  }

  /** Reads the first bytes of those that are held. */
  @Nullable Object readHeld(ValueReader reader, int length) throws IOException {
    requireWithinLimit(length);
    return reader.readHeld(bytes, start, length);
  }

  /**
   * Puts a line feed after the first {@code length} held bytes, then those from {@code from} on.
   */
  void joinLine(int length, int from) {
    bytes[start + length] = '\n';
    System.arraycopy(bytes, start + from, bytes, start + length + 1, held() - from);
  }

  /** The first bytes of those that are held, as text. */
  String heldText(int length) throws LimitException {
    requireWithinLimit(length);
    return new String(bytes, start, length, UTF_8);
  }

  /** Copies what has arrived and moves past it, as a stream would; -1 at the end. */
  int copyTo(byte[] target, int offset, int length) throws IOException {
    if (peek() < 0) {
      return -1;
    }
    int count = Math.min(length, end - position);
    System.arraycopy(bytes, position, target, offset, count);
    position += count;
    return count;
  }

  boolean isDrained() {
    return position == end;
  }

  static boolean isSpace(int next) {
    return next == ' ' || next == '\n' || next == '\r' || next == '\t';
  }

  private int peek(int ahead) throws IOException {
    while (position + ahead >= end) {
      if (!fill()) {
        return -1;
      }
    }
    return bytes[position + ahead] & 0xFF;
  }

  private boolean skipLiteral() throws IOException {
    int next;
    do {
      position++;
      next = peek();
    } while (next > ' ' && next != ',' && next != ']');
    return next >= 0;
  }

  private boolean fill() throws IOException {
    requireWithinLimit(held());
    if (end > bytes.length / 2 && (start > end / 2 || end == bytes.length)) {
      makeRoom();
    }
    int count = in.read(bytes, end, bytes.length - end);
    end += Math.max(count, 0);
    return count >= 0;
  }

  /** The last step goes straight to the limit, so that no two arrays near it are alive at once. */
  private void makeRoom() {
    int kept = end - start;
    byte[] target = bytes;
    if (kept > bytes.length / 2 && bytes.length < limit + LOOKAHEAD) {
      target = new byte[(int) (4L * bytes.length > limit ? limit + LOOKAHEAD : 2L * bytes.length)];
    }
    System.arraycopy(bytes, start, target, 0, kept);
    bytes = target;
    dropped += start;
    position -= start;
    end = kept;
    start = 0;
  }

  private void requireWithinLimit(int length) throws LimitException {
    if (length > limit) {
      throw new LimitException(Limit.BODY_BYTES, limit);
    }
  }
}
