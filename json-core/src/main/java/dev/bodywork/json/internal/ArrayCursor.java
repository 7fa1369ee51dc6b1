package dev.bodywork.json.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A library's parser, within a top-level array. */
public interface ArrayCursor {
  /** Moves to the next element; false at the closing bracket. */
  boolean advance() throws IOException;

  /** Reads the element. */
  @Nullable Object read() throws IOException;

  /** The number of bytes parsed, up to the end of the last element or the closing bracket. */
  long offset() throws IOException;
}
