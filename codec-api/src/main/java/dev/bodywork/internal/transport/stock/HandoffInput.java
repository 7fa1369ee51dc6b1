package dev.bodywork.internal.transport.stock;

import dev.bodywork.internal.io.Daemons;
import dev.bodywork.internal.io.ForwardingInput;
import dev.bodywork.internal.io.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * A reply of HttpURLConnection whose reader can be closed or interrupted while it waits. Nothing
 * ends a read of that class, and closing waits for it, so a read that may block is left to another
 * thread. That one closes the connection, when bytes come or the read times out.
 */
final class HandoffInput extends ForwardingInput {
  private static final int BUFFER_BYTES = 16 * 1024;

  private final long length;
  private long received;
  private byte @Nullable [] buffer;
  private @Nullable CompletableFuture<Integer> reading;
  private boolean closed;

  /** The length is negative if it is unknown. */
  HandoffInput(InputStream source, long length) {
    super(source);
    this.length = length;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    CompletableFuture<Integer> pending = new CompletableFuture<>();
    synchronized (this) {
      if (closed) {
        throw closedFailure();
      }
      if (received == length || source.available() > 0) {
        return counted(source.read(bytes, offset, count));
      }
      reading = pending;
    }
    // Not into the caller's array, which a read that was given up must not touch.
    byte[] own = buffer == null ? new byte[BUFFER_BYTES] : buffer;
    buffer = own;
    Daemons.POOL.execute(() -> readInto(own, Math.min(count, own.length), pending));
    int read = await(pending);
    System.arraycopy(own, 0, bytes, offset, Math.max(read, 0));
    return counted(read);
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      if (reading == null || !reading.completeExceptionally(closedFailure())) {
        source.close();
      }
    }
  }

  private void readInto(byte[] own, int count, CompletableFuture<Integer> pending) {
    boolean awaited;
    try {
      awaited = pending.complete(source.read(own, 0, count));
    } catch (IOException | RuntimeException | Error e) {
      awaited = pending.completeExceptionally(e);
    }
    if (!awaited) {
      Resources.closeQuietly(source);
    }
  }

  private int await(CompletableFuture<Integer> pending) throws IOException {
    try {
      return pending.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      close();
      throw new InterruptedIOException("the download was interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  private int counted(int read) {
    received += Math.max(read, 0);
    return read;
  }

  private static IOException closedFailure() {
    return new IOException("the reply is closed");
  }
}
