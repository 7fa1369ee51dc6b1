package dev.bodywork.internal.reply;

import dev.bodywork.internal.io.IteratorPublisher;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a lazy reply. Nothing is read before the first is asked for. Any thread may close
 * it, and a reader that is waiting then comes to the end.
 */
abstract class Elements implements Iterator<@Nullable Object>, Closeable {
  /** What {@link #advance} gives after the last element. */
  static final Object END = new Object();

  private final AtomicBoolean closed = new AtomicBoolean();
  private @Nullable RuntimeException failure;
  private @Nullable Object next;
  private boolean ready;

  /** The next element, or {@link #END}. What it throws reaches the caller as it is. */
  abstract @Nullable Object advance();

  /** Called once, perhaps while another thread is in {@link #advance}. */
  abstract void release();

  /** These elements as one of the lazy return types. */
  final Object as(Class<?> type) {
    if (type == Stream.class) {
      Spliterator<@Nullable Object> each =
          Spliterators.<@Nullable Object>spliteratorUnknownSize(this, Spliterator.ORDERED);
      return StreamSupport.stream(each, false).onClose(this::close);
    }
    return type == Flow.Publisher.class ? new IteratorPublisher<Object>(this, this) : this;
  }

  /** These elements as a collection or array; for another type, the only one. */
  final @Nullable Object all(Type type) throws IOException {
    if (Generics.element(type) != null) {
      return Containers.collect(this, type);
    }
    Object only = next();
    if (hasNext()) {
      throw new IOException("it holds more than one value. Return a List or a Stream");
    }
    return only;
  }

  @Override
  public final boolean hasNext() {
    if (failure != null) {
      throw failure;
    }
    if (!ready && !closed.get()) {
      try {
        next = advance();
        ready = next != END;
      } catch (RuntimeException e) {
        if (!closed.get()) {
          failure = e;
          throw e;
        }
      } finally {
        if (!ready) {
          close();
        }
      }
      return ready;
    }
    return ready && !closed.get();
  }

  /** An element that {@link #hasNext} has promised is given even if a close came between. */
  @Override
  public final @Nullable Object next() {
    if (!ready && !hasNext()) {
      throw new NoSuchElementException();
    }
    Object element = next;
    next = null;
    ready = false;
    return element;
  }

  @Override
  public final void close() {
    if (!closed.getAndSet(true)) {
      release();
    }
  }
}
