package dev.bodywork.json.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads values of one type from valid UTF-8. */
public interface ValueReader {
  /** The libraries parse an array faster than a stream, but some copy it, so not a larger one. */
  int LARGEST_COPIED = 256 * 1024;

  /** Reads one JSON text, and refuses anything after it. */
  @Nullable Object read(InputStream in) throws IOException;

  /** As {@link #read(InputStream)}, for text in memory. */
  @Nullable Object read(byte[] bytes, int offset, int length) throws IOException;

  /** As {@link #read(InputStream)}, for text whose long strings the library should not gather. */
  default @Nullable Object readLarge(LongStrings text) throws IOException {
    return read(text);
  }

  /** Reads text in memory in the way that suits its size. */
  default @Nullable Object readHeld(byte[] bytes, int offset, int length) throws IOException {
    if (length <= LARGEST_COPIED) {
      return read(bytes, offset, length);
    }
    InputStream text = new ByteArrayInputStream(bytes, offset, length);
    return LongStrings.mayLieIn(length) ? readLarge(new LongStrings(text)) : read(text);
  }

  /**
   * One parser for all the elements of an array, which spares a pass over their bytes. Null if the
   * library cannot tell where an element ends, and then each is cut out and read by itself.
   */
  default @Nullable ArrayCursor array(InputStream in) throws IOException {
    return null;
  }
}
