package dev.bodywork.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** A reply that releases its connection at the end, on close and on failure. */
public final class ReleasingInput extends ForwardingInput {
  private final Closeable connection;
  private final AtomicBoolean released = new AtomicBoolean();
  private boolean ended;

  public ReleasingInput(InputStream source, Closeable connection) {
    super(source);
    this.connection = connection;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    if (ended) {
      return -1;
    }
    if (released.get()) {
      throw new IOException("the reply is closed");
    }
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("the download was interrupted");
      }
      int read = source.read(bytes, offset, count);
      if (read < 0) {
        ended = true;
        close();
      }
      return read;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    if (!released.getAndSet(true)) {
      Resources.closeQuietly(source);
      Resources.closeQuietly(connection);
    }
  }
}
