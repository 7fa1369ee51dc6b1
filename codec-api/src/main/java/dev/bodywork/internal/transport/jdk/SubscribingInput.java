package dev.bodywork.internal.transport.jdk;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bodywork.internal.transport.Watchdog;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.http.HttpResponse.BodySubscriber;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A reply of java.net.http, with the read timeout that its own stream lacks. */
final class SubscribingInput extends InputStream implements BodySubscriber<@Nullable Void> {
  /** What may still come after {@link #close}, to keep the connection for the next call. */
  private static final int MOST_DISCARDED_BYTES = 64 * 1024;

  private static final long DISCARD_NANOS = MILLISECONDS.toNanos(100);
  private static final int BATCHES_AHEAD = 8;
  private static final List<ByteBuffer> END = List.of(ByteBuffer.allocate(0));

  private final int timeoutMillis;
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final BlockingQueue<List<ByteBuffer>> arrived = new LinkedBlockingQueue<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final AtomicLong discarded = new AtomicLong();
  private final Watchdog discarding = new Watchdog(this::checkDiscarding);
  private volatile long closedAt;
  private volatile boolean over;
  private volatile @Nullable IOException failure;
  private Iterator<ByteBuffer> batch = Collections.emptyIterator();
  private ByteBuffer current = END.get(0);
  private int taken;
  private boolean ended;

  SubscribingInput(int timeoutMillis) {
    this.timeoutMillis = timeoutMillis;
  }

  @Override
  public CompletionStage<@Nullable Void> getBody() {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription.complete(given);
    given.request(BATCHES_AHEAD);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    if (!closed.get()) {
      arrived.add(buffers);
    } else if (discarded.addAndGet(buffers.stream().mapToLong(ByteBuffer::remaining).sum())
        > MOST_DISCARDED_BYTES) {
      cancel();
    }
  }

  @Override
  public void onError(Throwable cause) {
    if (!over) {
      failure = JdkFailures.asFromSocket(cause);
      onComplete();
    }
  }

  @Override
  public void onComplete() {
    over = true;
    arrived.add(END);
  }

  @Override
  public int read() throws IOException {
    return advance() ? current.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    if (!advance()) {
      return -1;
    }
    int read = Math.min(count, current.remaining());
    current.get(bytes, offset, read);
    return read;
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    arrived.clear();
    arrived.add(END);
    if (!over) {
      closedAt = System.nanoTime();
      discarding.start();
      request(Integer.MAX_VALUE);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean advance() throws IOException {
    while (!current.hasRemaining() && !ended && !closed.get()) {
      if (batch.hasNext()) {
        current = batch.next();
      } else {
        List<ByteBuffer> next = take();
        ended = next == END;
        batch = next.iterator();
        if (++taken % (BATCHES_AHEAD / 2) == 0) {
          request(BATCHES_AHEAD / 2);
        }
      }
    }
    if (closed.get()) {
      throw new IOException("the reply is closed");
    }
    if (ended && failure != null) {
      throw failure;
    }
    return !ended;
  }

  private List<ByteBuffer> take() throws IOException {
    try {
      List<ByteBuffer> next = arrived.poll();
      if (next == null) {
        next = timeoutMillis == 0 ? arrived.take() : arrived.poll(timeoutMillis, MILLISECONDS);
      }
      if (next == null) {
        throw giveUp(new SocketTimeoutException("Read timed out"));
      }
      return next;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw giveUp(new InterruptedIOException("the download was interrupted"));
    }
  }

  private IOException giveUp(IOException reason) {
    failure = reason;
    ended = true;
    cancel();
    return reason;
  }

  private void checkDiscarding() {
    if (over || System.nanoTime() - closedAt > DISCARD_NANOS) {
      discarding.stop();
      cancel();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A subscription throws nothing.
  private void request(int batches) {
    if (!over) {
      subscription.thenAccept(given -> given.request(batches));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A subscription throws nothing.
  private void cancel() {
    if (!over) {
      over = true;
      subscription.thenAccept(Flow.Subscription::cancel);
    }
  }
}
