package dev.bodywork.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** A reply that fails if it ends before its length. HttpURLConnection takes that for the end. */
public final class SizedInput extends ForwardingInput {
  private final long length;
  private long received;

  private SizedInput(InputStream source, long length) {
    super(source);
    this.length = length;
  }

  /** The source itself if the length is unknown. */
  public static InputStream of(InputStream source, long length) {
    return length > 0 ? new SizedInput(source, length) : source;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    int read = source.read(bytes, offset, count);
    if (read < 0 && received < length) {
      throw new EOFException(
          "the reply ended after %s of its %s bytes".formatted(received, length));
    }
    received += Math.max(read, 0);
    return read;
  }
}
