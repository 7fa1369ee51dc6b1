package dev.bodywork.tck;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes as a file or a connection gives them. It tells how far it was read, and if it is closed.
 */
final class TrackedInput extends InputStream {
  private final byte[] bytes;
  private int largestRead = Integer.MAX_VALUE;
  private @Nullable IOException failure;
  private Runnable halfWay = () -> {};
  private int position;
  private volatile boolean closed;

  TrackedInput(byte[] bytes) {
    this.bytes = bytes;
  }

  TrackedInput inPieces(int size) {
    largestRead = size;
    return this;
  }

  /** It throws where it would end. */
  TrackedInput thenFailing(IOException failure) {
    this.failure = failure;
    return this;
  }

  /** The action runs before each read of the second half. */
  void halfWay(Runnable action) {
    halfWay = action;
    inPieces(Math.max(1, bytes.length / 4));
  }

  int bytesRead() {
    return position;
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (closed) {
      throw new IOException("The stream is closed.");
    } else if (wanted == 0) {
      return 0;
    } else if (position == bytes.length) {
      if (failure != null) {
        throw failure;
      }
      return -1;
    } else if (position >= bytes.length / 2) {
      halfWay.run();
    }
    int count = Math.min(Math.min(wanted, largestRead), bytes.length - position);
    System.arraycopy(bytes, position, into, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() {
    closed = true;
  }

  /** How the bytes come, as words to follow them. */
  String manner() {
    return (largestRead == Integer.MAX_VALUE ? "" : ", in reads of at most " + largestRead)
        + (failure == null ? "" : ", then " + failure);
  }

  @Override
  public String toString() {
    return "an InputStream of " + bytes.length + " bytes" + manner();
  }
}
