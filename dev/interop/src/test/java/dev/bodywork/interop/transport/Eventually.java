package dev.bodywork.interop.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.locks.LockSupport;

/** Waits for a state that another thread brings about and does not announce. */
final class Eventually {
  private Eventually() {}

  static void holds(Runnable assertion) {
    long deadline = System.nanoTime() + SECONDS.toNanos(20);
    while (true) {
      try {
        assertion.run();
        return;
      } catch (AssertionError notYet) {
        if (System.nanoTime() - deadline > 0) {
          throw notYet;
        }
        LockSupport.parkNanos(MILLISECONDS.toNanos(10));
      }
    }
  }
}
