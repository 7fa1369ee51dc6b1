package dev.bodywork.multipart;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The parts of a reply as they arrive, or the value that each holds. */
final class LazyParts implements Iterator<@Nullable Object>, AutoCloseable {
  private final PartReader reader;
  private final Type elementType;
  private @Nullable Part next;
  private boolean ended;

  LazyParts(PartReader reader, Type elementType) {
    this.reader = reader;
    this.elementType = elementType;
  }

  @Override
  public boolean hasNext() {
    if (next == null && !ended) {
      try {
        next = reader.next();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      ended = next == null;
    }
    return !ended;
  }

  @Override
  public @Nullable Object next() {
    Part part = hasNext() ? next : null;
    if (part == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return PartBinder.valueOf(part, elementType);
  }

  @Override
  public void close() {
    reader.expirePrevious();
  }
}
