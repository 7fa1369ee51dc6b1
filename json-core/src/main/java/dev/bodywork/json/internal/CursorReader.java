package dev.bodywork.json.internal;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a top-level array through one parser of the library's. */
final class CursorReader extends ElementReader {
  private final Window window;
  private final Feed feed;
  private final ValueReader reader;
  private final ArrayCursor cursor;
  private final long origin;
  private boolean begun;
  private @Nullable ArrayReader successor;

  CursorReader(Feed feed, ValueReader reader, ArrayCursor cursor, long origin) throws IOException {
    this.window = feed.window;
    this.feed = feed;
    this.reader = reader;
    this.cursor = cursor;
    this.origin = origin;
    window.releaseTo(origin + 1);
  }

  /** An element that may hold {@link LongStrings} is cut out instead, as are all after it. */
  @Override
  @Nullable Object advance() throws IOException {
    if (successor == null) {
      try {
        return parse();
      } catch (IOException | RuntimeException e) {
        if (!feed.gaveUp) {
          throw e;
        }
        window.rewind();
        successor = new ArrayReader(window, reader, begun);
      }
    }
    return successor.advance();
  }

  private @Nullable Object parse() throws IOException {
    boolean more = cursor.advance();
    Object element = more ? cursor.read() : null;
    window.releaseTo(origin + cursor.offset());
    if (more) {
      begun = true;
      return element;
    }
    window.rewind();
    return ArrayReader.end(window);
  }

  /**
   * The parser's input. Objects take many times the memory of their text, so the rest of a large
   * element is held back until its end is in sight: an endless one meets the limit as bytes.
   */
  static final class Feed extends InputStream {
    private static final int LARGE = 64 * 1024;

    private final Window window;
    private boolean gaveUp;

    Feed(Window window) {
      this.window = window;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** It never reports the end, as the parser would take half a number for a whole one. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (window.isDrained() && window.held() > LARGE) {
        awaitEndOfElement();
      }
      int count = window.copyTo(bytes, offset, length);
      if (count < 0) {
        throw ArrayReader.cutShort();
      }
      return count;
    }

    private void awaitEndOfElement() throws IOException {
      int given = window.held();
      window.rewind();
      if (window.skipSpace() == ',') {
        window.skip(1);
      }
      int first = window.skipSpace();
      if (first >= 0 && first != ']') {
        window.skipValue(1);
      }
      gaveUp = LongStrings.mayLieIn(window.held());
      if (gaveUp) {
        throw new IOException("The element is too large for this parser.");
      }
      window.rewind();
      window.skip(given);
    }
  }
}
