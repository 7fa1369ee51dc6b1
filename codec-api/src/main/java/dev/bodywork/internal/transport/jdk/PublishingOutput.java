package dev.bodywork.internal.transport.jdk;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;

/** A request's body for java.net.http. A write blocks until the client asks for more. */
final class PublishingOutput extends OutputStream implements Flow.Subscription {
  private static final int BUFFER_BYTES = 16 * 1024;

  /** As good as any more, and far from the overflow of a semaphore. */
  private static final int MOST_DEMAND = 1 << 29;

  private final Flow.Subscriber<? super ByteBuffer> client;
  private final int timeoutMillis;
  private final Semaphore demand = new Semaphore(0);
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int filled;
  private boolean asked;
  private boolean closed;
  private volatile boolean cancelled;

  PublishingOutput(Flow.Subscriber<? super ByteBuffer> client, int timeoutMillis) {
    this.client = client;
    this.timeoutMillis = timeoutMillis;
  }

  @Override
  public void request(long buffers) {
    demand.release((int) Math.max(Math.min(buffers, MOST_DEMAND - demand.availablePermits()), 0));
  }

  @Override
  public void cancel() {
    cancelled = true;
    demand.release();
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    if (count > buffer.length - filled) {
      flush();
    }
    if (count >= buffer.length) {
      publish(Arrays.copyOfRange(bytes, offset, offset + count));
    } else {
      System.arraycopy(bytes, offset, buffer, filled, count);
      filled += count;
    }
  }

  @Override
  public void flush() throws IOException {
    if (filled > 0) {
      publish(Arrays.copyOf(buffer, filled));
      filled = 0;
    }
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      flush();
      closed = true;
      if (!asked) {
        // Java 17 is not ready for the end of a body that it has not yet asked for.
        awaitDemand();
      }
      client.onComplete();
    }
  }

  /** Takes a copy, as the client never says when it is done with one. */
  private void publish(byte[] copy) throws IOException {
    awaitDemand();
    client.onNext(ByteBuffer.wrap(copy));
  }

  private void awaitDemand() throws IOException {
    try {
      long patience = timeoutMillis == 0 ? Long.MAX_VALUE : timeoutMillis;
      if (!cancelled && !demand.tryAcquire(patience, MILLISECONDS)) {
        throw new SocketTimeoutException("Write timed out");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    if (cancelled) {
      throw new SocketException("Broken pipe");
    }
    asked = true;
  }
}
