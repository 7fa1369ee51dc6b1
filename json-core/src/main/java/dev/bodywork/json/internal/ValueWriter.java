package dev.bodywork.json.internal;

import java.io.IOException;
import java.io.OutputStream;

/** Writes values of one type. */
@FunctionalInterface
public interface ValueWriter {
  /** Writes one whole JSON text in UTF-8. Closing {@code out} has no effect. */
  void write(Object value, OutputStream out) throws IOException;
}
