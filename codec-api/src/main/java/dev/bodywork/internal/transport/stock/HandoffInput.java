package dev.bodywork.internal.transport.stock;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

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
 *
 * <p>A change of threads would slow a bulk transfer, so that is read in place while it flows. Its
 * {@code available} is no guide: in chunks, that takes the socket's whole buffer into the heap.
 */
final class HandoffInput extends ForwardingInput {
  private static final int BUFFER_BYTES = 16 * 1024;

  private static final int READS_OF_A_BULK = 1000;
  private static final long PAUSE_NANOS = MILLISECONDS.toNanos(50);

  private final long length;
  private final boolean events;
  private long received;
  private long readsSincePause;
  private byte @Nullable [] buffer;
  private @Nullable CompletableFuture<Integer> reading;
  private boolean closed;

  /**
   * Nothing is read yet.
   *
   * @param length negative if it is unknown
   * @param events whether the reply may fall idle after any burst
   */
  HandoffInput(InputStream source, long length, boolean events) {
    super(source);
    this.length = length;
    this.events = events;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    CompletableFuture<Integer> pending = new CompletableFuture<>();
    boolean atHand;
    synchronized (this) {
      if (closed) {
        throw closedFailure();
      }
      atHand = length >= 0 && (received == length || source.available() > 0);
      reading = pending;
    }
    long start = System.nanoTime();
    int read;
    if (atHand || (!events && readsSincePause >= READS_OF_A_BULK)) {
      readInto(bytes, offset, count, pending);
      read = await(pending);
    } else {
      read = handOff(bytes, offset, count, pending);
    }
    readsSincePause = System.nanoTime() - start > PAUSE_NANOS ? 0 : readsSincePause + 1;
    received += Math.max(read, 0);
    return read;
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

  /** Not into the caller's array, which a read that was given up must not touch. */
  private int handOff(byte[] bytes, int offset, int count, CompletableFuture<Integer> pending)
      throws IOException {
    byte[] own = buffer == null ? new byte[BUFFER_BYTES] : buffer;
    buffer = own;
    Daemons.POOL.execute(() -> readInto(own, 0, Math.min(count, own.length), pending));
    int read = await(pending);
    System.arraycopy(own, 0, bytes, offset, Math.max(read, 0));
    return read;
  }

  private void readInto(byte[] bytes, int offset, int count, CompletableFuture<Integer> pending) {
    boolean awaited;
    try {
      awaited = pending.complete(source.read(bytes, offset, count));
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

  private static IOException closedFailure() {
    return new IOException("the reply is closed");
  }
}
