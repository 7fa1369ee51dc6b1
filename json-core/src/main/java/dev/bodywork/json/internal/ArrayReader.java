package dev.bodywork.json.internal;

import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a top-level array, by cutting out each element for the library. */
final class ArrayReader extends ElementReader {
  private final Window window;
  private final ValueReader reader;
  private boolean begun;

  private ArrayReader(Window window, ValueReader reader) {
    this.window = window;
    this.reader = reader;
  }

  /** The window is at the opening bracket. */
  static ElementReader open(Window window, ValueReader reader) throws IOException {
    long origin = window.offset();
    ArrayCursor cursor = reader.array(new CursorReader.Feed(window));
    return cursor == null
        ? new ArrayReader(window, reader)
        : new CursorReader(window, cursor, origin);
  }

  @Override
  @Nullable Object advance() throws IOException {
    window.release();
    if (!begun) {
      window.skip(1);
    }
    int next = window.skipSpace();
    if (next == ']') {
      window.skip(1);
      return end(window);
    }
    if (begun && next >= 0) {
      if (next != ',') {
        throw malformed("a comma or a closing bracket");
      }
      window.skip(1);
      next = window.skipSpace();
    }
    begun = true;
    if (next == ',' || next == ']') {
      throw malformed("a value");
    }
    window.release();
    if (next < 0 || !window.skipValue(1)) {
      throw cutShort();
    }
    return window.readHeld(reader);
  }

  /** Checks what follows the closing bracket. */
  static Object end(Window window) throws IOException {
    if (window.skipSpace() >= 0) {
      throw Faults.trailingText("offset " + window.offset());
    }
    return END;
  }

  static IOException cutShort() {
    return new EOFException("the reply ends before its array is closed");
  }

  private IOException malformed(String expected) {
    return new IOException(
        "malformed JSON: expected %s at line %s".formatted(expected, window.line()));
  }
}
