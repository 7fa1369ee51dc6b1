package dev.bodywork.json.internal;

import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a top-level array, by cutting out each element for the library. */
final class ArrayReader extends ElementReader {
  private final Window window;
  private final ValueReader reader;
  private boolean begun;

  /** The window is after the opening bracket, or after an element if one has begun the array. */
  ArrayReader(Window window, ValueReader reader, boolean begun) {
    this.begun = begun;
    this.window = window;
    this.reader = reader;
  }

  /** The window is at the opening bracket. */
  static ElementReader open(Window window, ValueReader reader) throws IOException {
    long origin = window.offset();
    CursorReader.Feed feed = new CursorReader.Feed(window);
    ArrayCursor cursor = reader.array(feed);
    if (cursor != null) {
      return new CursorReader(feed, reader, cursor, origin);
    }
    window.skip(1);
    return new ArrayReader(window, reader, false);
  }

  @Override
  @Nullable Object advance() throws IOException {
    window.release();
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
