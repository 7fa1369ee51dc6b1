package dev.bodywork.json.internal;

import dev.bodywork.internal.format.EventData;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The elements of a lazy reply. It reads nothing of an element before it is asked for. */
abstract class ElementReader implements Iterator<@Nullable Object> {
  /** What {@link #advance} gives after the last element. */
  static final Object END = new Object();

  private static final List<String> EVENT_STARTS = List.of("data:", "event:", "id:", "retry:", ":");

  private @Nullable Object next;
  private boolean ready;
  private long count;

  /** The reader for what the reply holds, which is not always what its label says. */
  static ElementReader open(
      Window window, Framing label, Type elementType, ValueReader reader, EventData data)
      throws IOException {
    if (label == Framing.EVENTS && !beginsAsJson(window)) {
      return new EventReader(window, elementType, data);
    }
    int first = window.skipSpace();
    window.release();
    if (first == '[' && (label == Framing.DOCUMENT || !Sequences.mayBeArray(elementType))) {
      return ArrayReader.open(window, reader);
    }
    for (String start : EVENT_STARTS) {
      if (window.startsWith(start)) {
        return new EventReader(window, elementType, data);
      }
    }
    return new LineReader(window, reader, label != Framing.DOCUMENT, elementType, data);
  }

  private static boolean beginsAsJson(Window window) throws IOException {
    while (window.peek() == '\n' || window.peek() == '\r') {
      window.skip(1);
    }
    return window.peek() == '{' || window.peek() == '[';
  }

  /** The next element, or {@link #END}. */
  abstract @Nullable Object advance() throws IOException;

  /** Names an element, counted from 1, in an error. */
  String describe(long number) {
    return "element " + number;
  }

  @Override
  public final boolean hasNext() {
    if (!ready) {
      try {
        next = advance();
      } catch (IOException | RuntimeException e) {
        throw Faults.within(describe(count + 1), e);
      }
      count++;
      ready = true;
    }
    return next != END;
  }

  @Override
  public final @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object element = next;
    next = null;
    ready = false;
    return element;
  }
}
