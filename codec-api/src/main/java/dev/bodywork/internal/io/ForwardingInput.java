package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * A filter that sees every read as an array. It claims no available bytes, so the buffers above it
 * hand on what they have before they read again, and a failure takes no good bytes with it.
 */
public abstract class ForwardingInput extends InputStream {
  protected final InputStream source;

  protected ForwardingInput(InputStream source) {
    this.source = source;
  }

  /** Reads at least one byte, or returns -1. The count is positive. */
  protected abstract int readSome(byte[] bytes, int offset, int count) throws IOException;

  @Override
  public final int read(byte[] bytes, int offset, int count) throws IOException {
    return count == 0 ? 0 : readSome(bytes, offset, count);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
