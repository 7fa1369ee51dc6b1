package dev.bodywork.json.internal.jackson;

import dev.bodywork.json.internal.ArrayCursor;
import dev.bodywork.json.internal.LongStrings;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Jackson's parser over one text, for values of one type. It throws Jackson's own exceptions. */
public interface Tokens extends Closeable {
  /** Reads the value that the text begins with. */
  @Nullable Object value() throws IOException;

  /** The position of what follows the value, or null if nothing does. */
  @Nullable String trailing() throws IOException;

  /** Enters the array that the text begins with. */
  ArrayCursor array() throws IOException;

  /** Opens parsers for one type. */
  interface Source {
    /** A parser over a stream. */
    Tokens open(InputStream in) throws IOException;

    /** A parser that takes the long strings from the text itself. By default it does not. */
    default Tokens open(LongStrings text) throws IOException {
      return open((InputStream) text);
    }

    /** A parser over text in memory. */
    Tokens open(byte[] bytes, int offset, int length) throws IOException;
  }
}
