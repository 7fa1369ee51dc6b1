package dev.bodywork.tck;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Holds up one call while another runs on a second thread, so that state which the two share shows
 * every time. If the codec makes the second wait for the first, the first goes on.
 */
final class Interruption implements Runnable {
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

  private final FutureTask<Boolean> other;
  private final AtomicBoolean begun = new AtomicBoolean();

  Interruption(Runnable otherCall) {
    other = new FutureTask<>(otherCall, true);
  }

  /** Only the first time. */
  @Override
  public void run() {
    if (begun.compareAndSet(false, true)) {
      Thread thread = new Thread(other, "bodywork-tck-interruption");
      thread.setDaemon(true);
      thread.start();
      try {
        thread.join(LONGEST_PAUSE.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Waits for the other call, and throws its failure. */
  void finish() throws Throwable {
    run();
    try {
      other.get();
    } catch (ExecutionException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }
}
