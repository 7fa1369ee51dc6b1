package dev.bodywork.internal.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bodywork.internal.io.Daemons;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs a check every 50 ms, for the timeouts that a client lacks. All share one thread, which ends
 * half a second after the last. Unlike a scheduler it is not woken for a check that comes and goes.
 */
public final class Watchdog {
  static final String THREAD = "bodywork-watchdog";

  private static final int TICK_MILLIS = 50;
  private static final int IDLE_TICKS = 10;
  private static final Set<Watchdog> WATCHING = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean RUNNING = new AtomicBoolean();
  private static volatile boolean used;

  private final Runnable check;

  /** The check must not block. */
  public Watchdog(Runnable check) {
    this.check = check;
  }

  public void start() {
    WATCHING.add(this);
    used = true;
    startThread();
  }

  public void stop() {
    WATCHING.remove(this);
  }

  private static void startThread() {
    if (!RUNNING.get() && RUNNING.compareAndSet(false, true)) {
      try {
        Daemons.named(THREAD, Watchdog::run).start();
      } catch (RuntimeException | Error e) {
        RUNNING.set(false);
        throw e;
      }
    }
  }

  private static void run() {
    try {
      for (int idle = 0; idle < IDLE_TICKS && !Thread.interrupted(); ) {
        used = false;
        LockSupport.parkNanos(MILLISECONDS.toNanos(TICK_MILLIS));
        WATCHING.forEach(each -> each.check.run());
        idle = used || !WATCHING.isEmpty() ? 0 : idle + 1;
      }
    } finally {
      RUNNING.set(false);
      if (!WATCHING.isEmpty()) {
        startThread();
      }
    }
  }
}
