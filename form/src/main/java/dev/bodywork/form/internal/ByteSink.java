package dev.bodywork.form.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.internal.io.Scratch;
import dev.bodywork.internal.io.Texts;
import java.util.Arrays;

/** An array that grows, up to {@link Limit#BODY_BYTES}. */
public class ByteSink {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private static final int SCRATCH_BYTES = 4096;

  private static final Scratch SCRATCH = new Scratch(SCRATCH_BYTES);
  private static final byte[] NONE = {};

  private final long limit;

  /** Valid up to {@link #size}. */
  protected byte[] bytes;

  /** How much is written. */
  protected int size;

  /** An empty sink. */
  public ByteSink(long limit) {
    this.limit = Math.min(limit, LARGEST_ARRAY);
    this.bytes = limit >= SCRATCH_BYTES ? SCRATCH.borrow() : new byte[(int) limit];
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
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    if (bits < 0x80) {
      writeAscii(text);
    } else {
      write(Texts.encode(text, UTF_8));
    }
  }

  /** Appends text that is known to be ASCII. */
  @SuppressWarnings("deprecation") // It keeps the low byte of each character, and makes no array.
  public final void writeAscii(String text) throws LimitException {
    reserve(text.length());
    text.getBytes(0, text.length(), bytes, size);
    size += text.length();
  }

  /** Gives the array back for the next body. Call it after the last {@link #take}. */
  public final void release() {
    SCRATCH.giveBack(bytes);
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
