package dev.bodywork.json.internal;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads values of one type from valid UTF-8. */
public interface ValueReader {
  /** Reads one JSON text, and refuses anything after it. */
  @Nullable Object read(InputStream in) throws IOException;

  /** As {@link #read(InputStream)}, for text in memory. */
  @Nullable Object read(byte[] bytes, int offset, int length) throws IOException;

  /**
   * One parser for all the elements of an array, which spares a pass over their bytes. Null if the
   * library cannot tell where an element ends, and then each is cut out and read by itself.
   */
  default @Nullable ArrayCursor array(InputStream in) throws IOException {
    return null;
  }
}
