package dev.bodywork.form.internal;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.util.Arrays;

/** An array that grows, up to {@link Limit#BODY_BYTES}. */
public class ByteSink {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final long limit;

  /** Valid up to {@link #size}. */
  protected byte[] bytes;

  /** How much is written. */
  protected int size;

  /** An empty sink. */
  public ByteSink(int capacity, long limit) {
    this.limit = Math.min(limit, LARGEST_ARRAY);
    this.bytes = new byte[(int) Math.min(capacity, limit)];
  }

  /** Appends bytes. */
  public final void write(byte[] more) throws LimitException {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  /** Appends one byte. */
  public final void write(char ascii) throws LimitException {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  /** What was written since the last time. */
  public final byte[] take() {
    byte[] written = Arrays.copyOf(bytes, size);
    size = 0;
    return written;
  }

  /** Makes room for exactly this many more bytes, or more. */
  protected final void reserve(int count) throws LimitException {
    if (count > bytes.length - size) {
      long needed = (long) size + count;
      if (needed > limit) {
        throw new LimitException(Limit.BODY_BYTES, limit);
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(limit, Math.max(needed, 2L * bytes.length)));
    }
  }
}
