package dev.bodywork.internal.reply;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.io.TextInput;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import feign.codec.DecodeException;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The elements of a lazy reply. Nothing is read before the first is asked for. */
final class Elements implements Iterator<@Nullable Object>, Closeable {
  private final Response response;
  private final BodyCodec codec;
  private final Type type;
  private final MeteredInput meter;
  private final Content content;
  private @Nullable Iterator<?> elements;
  private @Nullable DecodeException failure;
  private boolean ready;
  private boolean ended;
  private volatile boolean closed;

  Elements(Response response, BodyCodec codec, Type type, MeteredInput meter, Content content) {
    this.response = response;
    this.codec = codec;
    this.type = type;
    this.meter = meter;
    this.content = content;
  }

  Stream<@Nullable Object> stream() {
    return StreamSupport.stream(
            Spliterators.<@Nullable Object>spliteratorUnknownSize(this, Spliterator.ORDERED), false)
        .onClose(this::close);
  }

  @Override
  public boolean hasNext() {
    if (failure != null) {
      throw failure;
    }
    if (closed || ended) {
      return false;
    }
    if (!ready) {
      meter.restart();
      try {
        ready = started().hasNext();
      } catch (IOException | RuntimeException | StackOverflowError e) {
        throw fail(e);
      }
      if (!ready) {
        ended = true;
        close();
      }
    }
    return ready;
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ready = false;
    try {
      return started().next();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw fail(e);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Resources.closeQuietly(meter);
      if (elements instanceof AutoCloseable closeable) {
        Resources.closeQuietly(closeable);
      }
    }
  }

  private Iterator<?> started() throws IOException {
    if (elements == null) {
      elements =
          TextInput.peek(content.stream()) < 0
              ? Collections.emptyIterator()
              : codec.readElements(content, Generics.argument(type, Generics.raw(type), 0));
    }
    return elements;
  }

  private DecodeException fail(Throwable cause) {
    close();
    failure = ReplyFailure.of(response, type, meter.start(), cause);
    return failure;
  }
}
