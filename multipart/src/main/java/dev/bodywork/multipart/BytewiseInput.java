package dev.bodywork.multipart;

import java.io.IOException;
import java.io.InputStream;

/** A stream that decodes a byte at a time. */
abstract class BytewiseInput extends InputStream {
  /** The inherited method would swallow a failure that comes after the first byte. */
  @Override
  public final int read(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; done++) {
      int next = read();
      if (next < 0) {
        return done == 0 ? -1 : done;
      }
      bytes[offset + done] = (byte) next;
    }
    return count;
  }
}
