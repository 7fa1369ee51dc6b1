package dev.bodywork.multipart;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stream that ends at each delimiter, until it is told to pass it. It holds back only bytes that
 * may yet turn out to begin one, and never waits for more than it needs.
 */
final class DelimitedInput extends InputStream {
  static final int BUFFER_BYTES = 16 * 1024;

  private final InputStream source;
  private final Supplier<IOException> earlyEnd;
  private final byte[] delimiter;
  private final byte[] buffer = new byte[BUFFER_BYTES];

  /** Horspool's table: how far the search moves on from a window that ends in each byte. */
  private final short[] shifts = new short[256];

  // position <= searched <= filled, and no delimiter begins from position to before searched.
  private int position;
  private int searched;
  private int filled;
  private boolean found;
  private @Nullable IOException failure;

  /**
   * Reads as if a line break came first, so that the first delimiter is like all the others.
   *
   * @param delimiter begins with CR LF. As it has no other CR, the search takes linear time
   * @param earlyEnd the failure if the source ends, which it must not before a delimiter
   */
  DelimitedInput(InputStream source, byte[] delimiter, Supplier<IOException> earlyEnd) {
    this.source = source;
    this.delimiter = delimiter;
    this.earlyEnd = earlyEnd;
    Arrays.fill(shifts, (short) delimiter.length);
    for (int i = 0; i < delimiter.length - 1; i++) {
      shifts[delimiter[i] & 0xff] = (short) (delimiter.length - 1 - i);
    }
    buffer[filled++] = '\r';
    buffer[filled++] = '\n';
  }

  @Override
  public int read() throws IOException {
    return position < searched || ready() > 0 ? buffer[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    if (count == 0) {
      return 0;
    }
    int copied = Math.min(count, ready());
    System.arraycopy(buffer, position, bytes, offset, copied);
    position += copied;
    return copied == 0 ? -1 : copied;
  }

  /**
   * All that is left before the delimiter, if the buffer can hold it. Otherwise null, with nothing
   * consumed; a failure on the way is kept for the next read.
   */
  byte @Nullable [] readIfShort(long most) {
    try {
      for (search(); !found && filled - position < buffer.length; search()) {
        fill();
      }
    } catch (IOException kept) {
      return null;
    }
    if (!found || searched - position > most) {
      return null;
    }
    byte[] rest = Arrays.copyOfRange(buffer, position, searched);
    position = searched;
    return rest;
  }

  /** Drops some bytes, and says how many; none at the delimiter. */
  int drop() throws IOException {
    int count = ready();
    position += count;
    return count;
  }

  /** Steps over the delimiter at which the stream has ended. */
  void pass() {
    position += delimiter.length;
    searched = position;
    found = false;
  }

  /** The next byte of the line that the delimiter began. */
  int readOnTheLine() throws IOException {
    while (position == filled) {
      fill();
    }
    searched++;
    return buffer[position++] & 0xff;
  }

  private int ready() throws IOException {
    if (position == searched) {
      for (search(); position == searched && !found; search()) {
        fill();
      }
    }
    return searched - position;
  }

  private void search() {
    if (found) {
      return;
    }
    byte[] bytes = buffer;
    int last = delimiter.length - 1;
    byte ending = delimiter[last];
    int at = searched;
    for (int end = filled - last; at < end; ) {
      byte probe = bytes[at + last];
      if (probe == ending && begins(at, last)) {
        searched = at;
        found = true;
        return;
      }
      at += shifts[probe & 0xff];
    }
    while (at < filled && !begins(at, filled - at)) {
      at++;
    }
    searched = at;
  }

  private boolean begins(int at, int length) {
    return buffer[at] == '\r' && Arrays.equals(buffer, at, at + length, delimiter, 0, length);
  }

  private void fill() throws IOException {
    if (failure != null) {
      throw failure;
    }
    if (position > 0) {
      System.arraycopy(buffer, position, buffer, 0, filled - position);
      filled -= position;
      searched -= position;
      position = 0;
    }
    try {
      int count = source.read(buffer, filled, buffer.length - filled);
      if (count < 0) {
        throw earlyEnd.get();
      }
      filled += count;
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }
}
