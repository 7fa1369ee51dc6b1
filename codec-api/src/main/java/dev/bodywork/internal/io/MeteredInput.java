package dev.bodywork.internal.io;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Refuses to read past {@link Limit#BODY_BYTES}, and keeps the first bytes for an error. */
public final class MeteredInput extends ForwardingInput {
  private final long limit;
  private final byte[] start = new byte[Excerpt.BYTES];
  private long total;
  private long countedFrom;
  private boolean lifted;

  public MeteredInput(InputStream source, long limit) {
    super(source);
    this.limit = limit;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    // Checked before reading, so that what a parser reads ahead does not count against it.
    if (isPastLimit()) {
      throw new LimitException(Limit.BODY_BYTES, limit);
    }
    long allowed = lifted ? count : Math.min(count - 1L, limit - (total - countedFrom)) + 1;
    int read = source.read(bytes, offset, (int) allowed);
    if (read > 0 && total < start.length) {
      int kept = (int) Math.min(read, start.length - total);
      System.arraycopy(bytes, offset, start, (int) total, kept);
    }
    total += Math.max(read, 0);
    return read;
  }

  private boolean isPastLimit() {
    return !lifted && total - countedFrom > limit;
  }

  /** Starts the count again, for the next element of a lazy reply. */
  public void restart() {
    countedFrom = total;
  }

  public void lift() {
    lifted = true;
  }

  public byte[] start() {
    return Arrays.copyOf(start, (int) Math.min(total, start.length));
  }
}
