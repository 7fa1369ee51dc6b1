package dev.bodywork.internal.io;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a blocking iterator to one subscriber, from a thread that ends with the subscription.
 * It stays one element ahead of the demand, which is how it learns of the end.
 */
public final class IteratorPublisher<T> implements Flow.Publisher<T>, Closeable {
  private static final Flow.Subscription NONE =
      new Flow.Subscription() {
        @Override
        public void request(long count) {}

        @Override
        public void cancel() {}
      };

  private final Iterator<? extends @Nullable T> elements;
  private final AutoCloseable resource;

  // Guarded by this.
  private boolean subscribed;
  private boolean stopped;
  private boolean reading;
  private long demand;
  private @Nullable Throwable reason;

  /**
   * @param resource closed when the subscription ends; that must wake a blocked iterator
   */
  public IteratorPublisher(Iterator<? extends @Nullable T> elements, AutoCloseable resource) {
    this.elements = elements;
    this.resource = resource;
  }

  public static Flow.Publisher<Object> empty() {
    return new IteratorPublisher<>(Collections.emptyIterator(), () -> {});
  }

  @Override
  public void subscribe(Flow.Subscriber<? super T> subscriber) {
    requireNonNull(subscriber, "subscriber");
    if (!claim()) {
      subscriber.onSubscribe(NONE);
      subscriber.onError(
          new IllegalStateException("A reply can be read once. Call the method again."));
      return;
    }
    try {
      subscriber.onSubscribe(new Demand());
    } catch (RuntimeException | Error e) {
      Resources.closeQuietly(resource);
      throw e;
    }
    start(() -> publish(subscriber));
  }

  /** Releases the reply. A subscriber, now or later, gets a {@link CancellationException}. */
  @Override
  public void close() {
    stop(new CancellationException("The publisher was closed."));
  }

  private synchronized boolean claim() {
    boolean first = !subscribed;
    subscribed = true;
    return first;
  }

  /** What the subscriber itself throws goes to the thread's handler, as rule 2.13 asks. */
  private void publish(Flow.Subscriber<? super T> subscriber) {
    try {
      for (T element = take(); element != null; element = take()) {
        subscriber.onNext(element);
      }
    } finally {
      Resources.closeQuietly(resource);
    }
    Throwable failure;
    boolean whole;
    synchronized (this) {
      failure = reason;
      whole = !stopped;
      stopped = true;
    }
    if (failure != null) {
      subscriber.onError(failure);
    } else if (whole) {
      subscriber.onComplete();
    }
  }

  /** The next element, once it is wanted. Null if there is none to give. */
  private @Nullable T take() {
    try {
      if (!setReading(true) || !elements.hasNext()) {
        return null;
      }
      T element = requireNonNull(elements.next(), "An element is null, which no publisher gives.");
      return setReading(false) && awaitDemand() ? element : null;
    } catch (RuntimeException | Error | InterruptedException e) {
      setReading(false);
      stop(e);
      return null;
    }
  }

  private synchronized boolean setReading(boolean now) {
    reading = now;
    return !stopped;
  }

  private synchronized boolean awaitDemand() throws InterruptedException {
    while (demand == 0 && !stopped) {
      wait();
    }
    demand -= demand == Long.MAX_VALUE ? 0 : 1;
    return !stopped;
  }

  /** Some clients keep a close waiting for the read, and the caller may be an event loop. */
  private void stop(@Nullable Throwable why) {
    boolean closesHere;
    synchronized (this) {
      if (stopped) {
        return;
      }
      stopped = true;
      reason = why;
      notifyAll();
      closesHere = !subscribed;
      if (reading) {
        start(() -> Resources.closeQuietly(resource));
      }
    }
    if (closesHere) {
      Resources.closeQuietly(resource);
    }
  }

  private synchronized void add(long count) {
    demand = demand + count < 0 ? Long.MAX_VALUE : demand + count;
    notifyAll();
  }

  private static void start(Runnable task) {
    Daemons.named("bodywork-publisher", task).start();
  }

  private final class Demand implements Flow.Subscription {
    @Override
    public void request(long count) {
      if (count > 0) {
        add(count);
      } else {
        stop(new IllegalArgumentException("A non-positive request breaks rule 3.9: " + count));
      }
    }

    @Override
    public void cancel() {
      stop(null);
    }
  }
}
