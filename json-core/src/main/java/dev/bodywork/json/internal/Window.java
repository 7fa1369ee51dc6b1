package dev.bodywork.json.internal;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.internal.format.EventData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a lazy reply that is in memory: the present element, and what came with it. */
final class Window {
  private static final int LARGEST_BUFFER = 255 * 1024;
  private static final int LARGEST_ELEMENT = Integer.MAX_VALUE - 2 * LARGEST_BUFFER;
  private static final int LOOKAHEAD = 16;

  private final InputStream in;
  private final long limit;
  private final int depth;
  private final List<byte[]> earlier = new ArrayList<>();
  private int earlierBytes;
  private byte[] bytes = new byte[16 * 1024];
  private long dropped;
  private int start;
  private int position;
  private int end;
  private long line = 1;

  Window(InputStream in, long limit, int depth) {
    this.in = in;
    this.limit = Math.min(limit, LARGEST_ELEMENT);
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
    if (earlierBytes > 0) {
      forgetEarlier();
    }
    start = position;
  }

  /**
   * Lets go of everything before an offset in the reply, where a parser says that an element ends.
   */
  void releaseTo(long offset) throws LimitException {
    gather();
    int index = (int) (offset - dropped);
    requireWithinLimit(index - start);
    start = index;
  }

  /** Goes back to the first byte that is held. */
  void rewind() throws LimitException {
    gather();
    position = start;
  }

  /** The number of bytes between the first that is held and the position. */
  int held() {
    return earlierBytes + position - start;
  }

  /** The offset of the position in the reply. */
  long offset() {
    return dropped + position;
  }

  long line() {
    return line;
  }

  long limit() {
    return limit;
  }

  /** Reads the bytes that are held. */
  @Nullable Object readHeld(ValueReader reader) throws IOException {
    requireWithinLimit(held());
    gather();
    return reader.readHeld(bytes, start, held());
  }

  byte[] copyHeld() throws LimitException {
    gather();
    return Arrays.copyOfRange(bytes, start, position);
  }

  /** Whether the first bytes of those that are held may begin a report of failure. */
  boolean mentionsError(int within) throws LimitException {
    gather();
    return EventData.mentionsError(bytes, start, Math.min(position, start + within));
  }

  /** All from the position on, for a reader that holds what it needs itself. */
  InputStream rest() {
    return new SequenceInputStream(new ByteArrayInputStream(bytes, position, end - position), in);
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

  /**
   * The start of a long element is set aside in pieces until its end has come. So an endless one
   * meets the limit without a large array, for which even a heap with room may have no place.
   */
  private void makeRoom() {
    if (held() > LARGEST_BUFFER / 2) {
      earlier.add(Arrays.copyOfRange(bytes, start, position));
      earlierBytes += position - start;
      start = position;
    }
    int kept = end - start;
    int size = kept > bytes.length / 2 ? 2 * bytes.length : bytes.length;
    size = Math.max(Math.min(size, LARGEST_BUFFER), kept + LOOKAHEAD);
    moveTo(size == bytes.length ? bytes : new byte[size], 0);
  }

  /** Brings all that is held into one array. */
  private void gather() throws LimitException {
    if (earlierBytes > 0) {
      requireWithinLimit(held());
      moveTo(new byte[earlierBytes + end - start + LOOKAHEAD], earlierBytes);
      int offset = 0;
      for (byte[] piece : earlier) {
        System.arraycopy(piece, 0, bytes, offset, piece.length);
        offset += piece.length;
      }
      forgetEarlier();
      start = 0;
    }
  }

  private void moveTo(byte[] target, int offset) {
    int shift = start - offset;
    System.arraycopy(bytes, start, target, offset, end - start);
    bytes = target;
    dropped += shift;
    start -= shift;
    position -= shift;
    end -= shift;
  }

  private void forgetEarlier() {
    earlier.clear();
    earlierBytes = 0;
  }

  private void requireWithinLimit(int length) throws LimitException {
    if (length > limit) {
      throw new LimitException(Limit.BODY_BYTES, limit);
    }
  }
}
