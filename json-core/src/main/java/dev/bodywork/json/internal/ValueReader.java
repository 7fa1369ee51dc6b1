package dev.bodywork.json.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads values of one type from valid UTF-8. */
public interface ValueReader {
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
    if (length <= LongStrings.LARGEST_COPIED) {
      return read(bytes, offset, length);
    }
    LongStrings text = LongStrings.in(bytes, offset, length);
    return text != null ? readLarge(text) : read(new ByteArrayInputStream(bytes, offset, length));
  }

  /**
   * One parser for all the elements of an array, which spares a pass over their bytes. Null if the
   * library cannot tell where an element ends, and then each is cut out and read by itself.
   */
  default @Nullable ArrayCursor array(InputStream in) throws IOException {
    return null;
  }
}
