package dev.bodywork.tck;

import java.io.ByteArrayInputStream;

/** Bytes that tell how far they were read, and whether they were closed. */
final class TrackedInput extends ByteArrayInputStream {
  private volatile boolean closed;

  TrackedInput(byte[] bytes) {
    super(bytes);
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public void close() {
    closed = true;
  }

  @Override
  public String toString() {
    return "an InputStream of " + count + " bytes";
  }
}
