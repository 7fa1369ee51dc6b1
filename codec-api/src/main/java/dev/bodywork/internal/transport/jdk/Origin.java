package dev.bodywork.internal.transport.jdk;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import feign.Response;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Whether a server can be trusted with a kept connection. One that speaks HTTP/1.0 closes each
 * without a word. java.net.http ignores the version and does not tell it, so it may send on a
 * connection that is about to close.
 */
final class Origin {
  private static final long TIME_TO_CLOSE = MILLISECONDS.toNanos(2);
  private static final int ENOUGH_KEPT = 8;
  private static final int MOST_KNOWN = 1000;
  private static final Map<String, Origin> KNOWN = new ConcurrentHashMap<>();

  private volatile boolean trusted;
  private volatile boolean drops;
  private int answers;
  private int keptInARow;
  private volatile long closedBy = System.nanoTime();

  private Origin() {}

  static Origin of(URI uri) {
    Origin known = KNOWN.get(uri.getRawAuthority());
    if (known == null && KNOWN.size() >= MOST_KNOWN) {
      KNOWN.clear();
    }
    return known != null
        ? known
        : KNOWN.computeIfAbsent(uri.getRawAuthority(), key -> new Origin());
  }

  /** Whether it has hung up on a request, after many chances to earn trust. */
  boolean dropsConnections() {
    return drops;
  }

  /** Until it is trusted, it gets a moment to close the last connection. */
  void awaitClosing() {
    long until = closedBy;
    while (!trusted && until - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(until - System.nanoTime());
    }
  }

  void answered(Response reply, boolean seemedKept) {
    if (trusted) {
      return;
    }
    synchronized (this) {
      answers++;
      keptInARow = seemedKept ? keptInARow + 1 : 0;
      closedBy = System.nanoTime() + TIME_TO_CLOSE;
      trusted |=
          keptInARow >= ENOUGH_KEPT
              || reply.headers().containsKey("Connection")
              || reply.headers().containsKey("Transfer-Encoding");
    }
  }

  synchronized void hungUp() {
    keptInARow = 0;
    drops = !trusted && answers >= 2 * ENOUGH_KEPT;
  }
}
