package dev.bodywork.form.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.internal.Texts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array that grows, up to {@link Limit#BODY_BYTES}. */
public class ByteSink {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private static final int SCRATCH_BYTES = 4096;

  /** Most bodies fit in this, and then cost one array. It is out on loan while the slot is null. */
  private static final ThreadLocal<byte @Nullable []> SCRATCH = new ThreadLocal<>();

  private static final byte[] NONE = {};

  private final long limit;

  /** Valid up to {@link #size}. */
  protected byte[] bytes;

  /** How much is written. */
  protected int size;

  /** An empty sink. */
  public ByteSink(long limit) {
    this.limit = Math.min(limit, LARGEST_ARRAY);
    byte[] scratch = SCRATCH.get();
    if (scratch != null && limit >= SCRATCH_BYTES) {
      SCRATCH.set(null);
      this.bytes = scratch;
    } else {
      this.bytes = new byte[(int) Math.min(SCRATCH_BYTES, limit)];
    }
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

  /** Appends text as UTF-8. */
  public final void writeUtf8(String text) throws LimitException {
    int length = text.length();
    reserve(length);
    byte[] out = bytes;
    int start = size;
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        write(Texts.encode(text, UTF_8));
        return;
      }
      out[start + i] = (byte) c;
    }
    size = start + length;
  }

  /** Gives the array back for the thread's next body. Call it after the last {@link #take}. */
  public final void release() {
    if (bytes.length == SCRATCH_BYTES) {
      SCRATCH.set(bytes);
    }
    bytes = NONE;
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
