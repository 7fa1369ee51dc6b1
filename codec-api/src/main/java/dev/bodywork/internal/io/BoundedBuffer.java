package dev.bodywork.internal.io;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects a body up to {@link Limit#BODY_BYTES}. It grows by segments, as doubling an array would
 * need three times the limit before the refusal.
 */
public final class BoundedBuffer extends OutputStream {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  /** With their headers, four fill a region of the default collector. */
  private static final int LARGEST_SEGMENT = 255 * 1024;

  private static final byte[] EMPTY = new byte[0];
  private static final Scratch SCRATCH = new Scratch(32 * 1024);

  private final long limit;
  private final List<byte[]> full = new ArrayList<>();
  private byte[] segment = EMPTY;
  private int used;
  private long size;

  BoundedBuffer(long limit) {
    this.limit = Math.min(limit, LARGEST_ARRAY);
  }

  public static byte[] bytesOf(Payload payload, long limit) throws IOException {
    if (PayloadSource.of(payload) instanceof PayloadSource.Bytes bytes) {
      return bytes.array();
    }
    BoundedBuffer buffer = new BoundedBuffer(limit);
    if (payload.length() > 0) {
      buffer.require(payload.length());
      buffer.segment = new byte[(int) payload.length()];
    }
    payload.writeTo(buffer);
    return buffer.toByteArray();
  }

  public static byte[] writtenBy(Payload.Writer writer, long limit) throws IOException {
    BoundedBuffer buffer = new BoundedBuffer(limit);
    byte[] borrowed = SCRATCH.borrow();
    buffer.segment = borrowed;
    writer.writeTo(buffer);
    byte[] written = buffer.copy();
    // A writer that kept the stream must not reach the next body through it.
    buffer.segment = EMPTY;
    buffer.used = 0;
    SCRATCH.giveBack(borrowed);
    return written;
  }

  /** Reads to the end. The expected length is a hint, and may be unknown or wrong. */
  public static byte[] bytesOf(InputStream in, long expected, long limit) throws IOException {
    return filledFrom(in, expected, limit).toByteArray();
  }

  /** As {@link #bytesOf}, for a reader of streams. A small body is an {@link ArrayInput}. */
  public static InputStream streamOf(InputStream in, long expected, long limit) throws IOException {
    BoundedBuffer buffer = filledFrom(in, expected, limit);
    if (buffer.size <= LARGEST_SEGMENT) {
      return new ArrayInput(buffer.toByteArray());
    }
    buffer.full.add(buffer.segment);
    return new SegmentInput(buffer.full, (int) buffer.size);
  }

  private static BoundedBuffer filledFrom(InputStream in, long expected, long limit)
      throws IOException {
    BoundedBuffer buffer = new BoundedBuffer(limit);
    if (expected > 0) {
      buffer.require(expected);
      buffer.segment = new byte[(int) Math.min(expected, LARGEST_SEGMENT)];
    }
    while (buffer.readFrom(in)) {
      buffer.require(0);
    }
    return buffer;
  }

  private boolean readFrom(InputStream in) throws IOException {
    if (used == segment.length) {
      int next = in.read();
      if (next >= 0) {
        write(next);
      }
      return next >= 0;
    }
    int count = in.read(segment, used, segment.length - used);
    if (count > 0) {
      used += count;
      size += count;
    }
    return count >= 0;
  }

  @Override
  public void write(int value) throws IOException {
    require(1);
    if (used == segment.length) {
      grow(1024);
    }
    segment[used++] = (byte) value;
    size++;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    require(count);
    for (int done = 0; done < count; ) {
      if (used == segment.length) {
        grow(count - done);
      }
      int slice = Math.min(count - done, segment.length - used);
      System.arraycopy(bytes, offset + done, segment, used, slice);
      used += slice;
      size += slice;
      done += slice;
    }
  }

  byte[] toByteArray() {
    return full.isEmpty() && used == segment.length ? segment : copy();
  }

  private byte[] copy() {
    if (full.isEmpty()) {
      return Arrays.copyOf(segment, used);
    }
    byte[] all = new byte[(int) size];
    int offset = 0;
    for (byte[] piece : full) {
      System.arraycopy(piece, 0, all, offset, piece.length);
      offset += piece.length;
    }
    System.arraycopy(segment, 0, all, offset, used);
    return all;
  }

  private void require(long more) throws LimitException {
    if (more > limit - size) {
      throw new LimitException(Limit.BODY_BYTES, limit);
    }
  }

  private void grow(int wanted) {
    if (used > 0) {
      full.add(segment);
    }
    segment = new byte[(int) Math.min(Math.max(wanted, size / 2), LARGEST_SEGMENT)];
    used = 0;
  }
}
