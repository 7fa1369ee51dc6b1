package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A large body in memory. It lets go of each segment that has been read, so that the value can grow
 * into the room that the bytes leave.
 */
final class SegmentInput extends InputStream {
  private static final byte[] GONE = {};

  private final List<byte[]> segments;
  private int index;
  private int offset;
  private int remaining;
  private int firstKept;
  private Mark mark = new Mark(0, 0, 0, Long.MAX_VALUE);

  /** It lapses once fewer bytes remain than {@code validDownTo}. */
  private record Mark(int index, int offset, int remaining, long validDownTo) {}

  /** The last segment may be longer than its share of the size. */
  SegmentInput(List<byte[]> segments, int size) {
    this.segments = new ArrayList<>(segments);
    this.remaining = size;
  }

  @Override
  public int read() {
    if (remaining == 0) {
      return -1;
    }
    byte[] segment = current();
    remaining--;
    return segment[offset++] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int from, int count) {
    int total = Math.min(count, remaining);
    for (int done = 0; done < total; ) {
      byte[] segment = current();
      int slice = Math.min(total - done, segment.length - offset);
      System.arraycopy(segment, offset, bytes, from + done, slice);
      offset += slice;
      remaining -= slice;
      done += slice;
    }
    return total == 0 && count > 0 ? -1 : total;
  }

  @Override
  public int available() {
    return remaining;
  }

  @Override
  public boolean markSupported() {
    return true;
  }

  @Override
  public void mark(int limit) {
    mark = new Mark(index, offset, remaining, (long) remaining - limit);
  }

  @Override
  public void reset() throws IOException {
    if (mark.index() < firstKept || mark.validDownTo() == Long.MAX_VALUE) {
      throw new IOException("the body has been read past its mark");
    }
    index = mark.index();
    offset = mark.offset();
    remaining = mark.remaining();
  }

  private byte[] current() {
    while (offset == segments.get(index).length) {
      index++;
      offset = 0;
      int needed = remaining >= mark.validDownTo() ? mark.index() : index;
      while (firstKept < needed) {
        segments.set(firstKept++, GONE);
      }
    }
    return segments.get(index);
  }
}
