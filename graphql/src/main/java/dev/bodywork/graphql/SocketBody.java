package dev.bodywork.graphql;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bodywork.graphql.SocketProtocol.Events;
import dev.bodywork.graphql.SocketProtocol.Failure;
import dev.bodywork.graphql.SocketProtocol.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A WebSocket as the body of a reply: the events of its operation, within the read timeout. */
final class SocketBody extends InputStream {
  private static final long CLOSING_MILLIS = 1000;
  private static final long CHECKING_NANOS = MILLISECONDS.toNanos(1000);

  private final SocketProtocol protocol;
  private final Runnable release;
  private final int timeoutMillis;
  private final long timeout;
  private final AtomicBoolean closed = new AtomicBoolean();
  private Events events = new Events(InputStream.nullInputStream(), false);
  private @Nullable IOException failure;

  /** A timeout of zero is none. */
  SocketBody(SocketProtocol protocol, int timeoutMillis, Runnable release) {
    this.protocol = protocol;
    this.release = release;
    this.timeoutMillis = timeoutMillis;
    this.timeout = timeoutMillis > 0 ? MILLISECONDS.toNanos(timeoutMillis) : Long.MAX_VALUE;
  }

  /** The time counts from before the handshake, and pings do not prolong it. */
  void awaitAcknowledgement(long began) throws IOException {
    if (!advance(timeout - (System.nanoTime() - began))) {
      throw timedOut("no connection_ack");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = events.text().read(bytes, offset, length);
    while (count < 0 && !events.areLast()) {
      awaitEvents();
      count = events.text().read(bytes, offset, length);
    }
    return count;
  }

  /** A server that has nothing to say is pinged half-way, so only one that is gone times out. */
  private void awaitEvents() throws IOException {
    long began = System.nanoTime();
    long step = Math.min(timeout / 4, CHECKING_NANOS);
    long quiet = 0;
    boolean pinged = false;
    while (!advance(Math.min(step, timeout - quiet))) {
      long now = System.nanoTime();
      quiet = Math.min(now - began, now - protocol.lastHeard());
      if (quiet >= timeout) {
        throw timedOut("nothing, and no answer to a ping,");
      }
      if (quiet >= timeout / 2 && !pinged) {
        protocol.ping();
      }
      pinged = quiet >= timeout / 2;
      protocol.checkConnection();
    }
  }

  private boolean advance(long nanos) throws IOException {
    if (failure != null) {
      throw failure;
    }
    Signal signal;
    try {
      signal = protocol.take(nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait for a message was interrupted");
    }
    if (signal instanceof Failure failed) {
      failure = failed.cause();
      throw failure;
    }
    if (signal instanceof Events next) {
      events = next;
    }
    return signal != null;
  }

  private IOException timedOut(String what) {
    close(0);
    failure =
        new SocketTimeoutException(
            "the server sent %s within the read timeout of %s ms".formatted(what, timeoutMillis));
    return failure;
  }

  @Override
  public void close() {
    close(CLOSING_MILLIS);
  }

  void close(long patienceMillis) {
    if (!closed.getAndSet(true)) {
      protocol.close(patienceMillis);
      release.run();
    }
  }
}
