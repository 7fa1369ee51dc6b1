package dev.bodywork.internal.transport;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bodywork.internal.io.Daemons;
import dev.bodywork.internal.io.PayloadSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A connection's stream, with the timeout and the response to interrupts that socket writes lack.
 * It also tells a failure of the network from one of the source.
 */
final class WatchedOutput extends OutputStream {
  /** A socket's buffer takes this much without blocking. */
  private static final int LARGEST_UNWATCHED = 16 * 1024;

  private final Thread writer = Thread.currentThread();
  private final OutputStream target;
  private final int timeoutMillis;
  private final Runnable abort;
  private final @Nullable Watchdog watchdog;
  private final AtomicReference<@Nullable IOException> cutOff = new AtomicReference<>();
  private @Nullable IOException broken;
  private volatile boolean writing;
  private volatile long writingSince;

  private interface Step {
    void run() throws IOException;
  }

  WatchedOutput(OutputStream target, long length, int timeoutMillis, Runnable abort) {
    this.target = target;
    this.timeoutMillis = timeoutMillis;
    this.abort = abort;
    this.watchdog = canBlock(length) ? new Watchdog(this::check) : null;
    if (watchdog != null) {
      watchdog.start();
    }
  }

  /** Whether writing a body of this length may have to wait for the server. */
  static boolean canBlock(long length) {
    return length < 0 || length > LARGEST_UNWATCHED;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int start = offset + done;
      int slice = Math.min(count - done, PayloadSource.BUFFER_BYTES);
      watching(() -> target.write(bytes, start, slice));
      done += slice;
    }
  }

  @Override
  public void flush() throws IOException {
    watching(target::flush);
  }

  /** Ends the body, which can block like any write. */
  void finish() throws IOException {
    watching(target::close);
  }

  /** Why the connection failed, or null if it has not. An interrupt counts as its failure. */
  @Nullable IOException failure() {
    cutOffIfInterrupted();
    IOException own = cutOff.get();
    return own != null ? own : broken;
  }

  /** Whether the connection was ended from this side. */
  boolean wasCutOff() {
    return cutOff.get() != null;
  }

  void stop() {
    if (watchdog != null) {
      watchdog.stop();
    }
  }

  private void watching(Step step) throws IOException {
    IOException earlier = failure();
    if (earlier != null) {
      throw earlier;
    }
    writingSince = System.nanoTime();
    writing = true;
    try {
      step.run();
    } catch (IOException e) {
      broken = e;
      // The transport's own timeout can come first, if the watchdog was kept from running.
      if (e instanceof SocketTimeoutException
          && isOverdue()
          && cutOff.compareAndSet(null, timeout())) {
        abort.run();
      }
      throw e;
    } finally {
      writing = false;
    }
    // HttpURLConnection returns from a failed write as from any other.
    IOException own = cutOff.get();
    if (own != null) {
      throw own;
    }
  }

  private void cutOffIfInterrupted() {
    if (writer.isInterrupted() && cutOff.compareAndSet(null, interruption())) {
      abort.run();
    }
  }

  private void check() {
    if (!writing) {
      return;
    }
    IOException reason = writer.isInterrupted() ? interruption() : null;
    if (isOverdue()) {
      reason = timeout();
    }
    if (reason != null && cutOff.compareAndSet(null, reason)) {
      // Closing can itself block, and the watchdog has other uploads to look after.
      Daemons.named(Watchdog.THREAD, abort).start();
    }
  }

  private boolean isOverdue() {
    return timeoutMillis > 0
        && NANOSECONDS.toMillis(System.nanoTime() - writingSince) >= timeoutMillis;
  }

  private IOException timeout() {
    return new SocketTimeoutException(
        "Write timed out: the server read nothing for " + timeoutMillis + " ms");
  }

  private static IOException interruption() {
    return new InterruptedIOException("The upload was interrupted");
  }
}
