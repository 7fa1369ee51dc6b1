package dev.bodywork.json.internal;

import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads the data of server-sent events, by the event-stream rules of the WHATWG HTML standard. The
 * lines of an event's data are joined in place, at the start of the window.
 */
final class EventReader extends ElementReader {
  private static final String FIELD = "data";
  private static final String LAST_EVENT = "[DONE]";

  private final Window window;
  private final boolean wantsText;
  private final ValueReader reader;
  private boolean afterReturn;

  EventReader(Window window, Type elementType, ValueReader reader) {
    this.window = window;
    this.wantsText = elementType == String.class;
    this.reader = reader;
  }

  @Override
  @Nullable Object advance() throws IOException {
    for (int length = nextData(); length >= 0; length = nextData()) {
      if (wantsText) {
        return window.heldText(length);
      }
      if (length == LAST_EVENT.length() && window.heldText(length).equals(LAST_EVENT)) {
        return END;
      }
      if (!isBlank(length)) {
        return window.readHeld(reader, length);
      }
    }
    return END;
  }

  @Override
  String describe(long number) {
    return "event " + number;
  }

  /** The length of the next event's data, or -1 at the end. */
  private int nextData() throws IOException {
    int length = -1;
    boolean begun = false;
    while (true) {
      if (length < 0) {
        window.release();
      }
      int first = startLine();
      if (first < 0) {
        if (begun) {
          throw new EOFException("the reply ends before the blank line that completes the event");
        }
        return -1;
      }
      boolean blank = first == '\n' || first == '\r';
      begun = !blank && (begun || first != ':');
      if (skipFieldName()) {
        length = append(length);
      } else {
        window.skipLine();
      }
      endLine();
      if (blank && length >= 0) {
        return length;
      }
    }
  }

  /** The LF of a CRLF is skipped only now, so that an event that ends in CR is not kept waiting. */
  private int startLine() throws IOException {
    if (afterReturn && window.peek() == '\n') {
      window.skip(1);
    }
    afterReturn = false;
    return window.peek();
  }

  private void endLine() throws IOException {
    int last = window.peek();
    afterReturn = last == '\r';
    window.skip(last < 0 ? 0 : 1);
  }

  /** Moves to the value, if this is a data line. */
  private boolean skipFieldName() throws IOException {
    if (!window.startsWith(FIELD)) {
      return false;
    }
    window.skip(FIELD.length());
    int next = window.peek();
    if (next == ':') {
      window.skip(1);
      window.skip(window.peek() == ' ' ? 1 : 0);
    }
    return next == ':' || next == '\n' || next == '\r';
  }

  private int append(int length) throws IOException {
    if (length < 0) {
      window.release();
    }
    int from = window.held();
    window.skipLine();
    if (length >= 0) {
      window.joinLine(length, from);
    }
    return length + 1 + window.held() - from;
  }

  private boolean isBlank(int length) {
    for (int i = 0; i < length; i++) {
      if (!Window.isSpace(window.heldAt(i))) {
        return false;
      }
    }
    return true;
  }
}
