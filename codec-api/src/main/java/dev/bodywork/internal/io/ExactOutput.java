package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a source to its declared length. The last byte waits for {@link #finish}, so that a source
 * that fails late or runs long never looks complete to the receiver.
 */
public final class ExactOutput extends ForwardingOutput {
  private final long length;
  private final @Nullable String fileName;
  private long written;
  private byte last;

  public ExactOutput(OutputStream target, long length, @Nullable String fileName) {
    super(target);
    this.length = length;
    this.fileName = fileName;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    written += count;
    if (length < 0 || written < length) {
      target.write(bytes, offset, count);
    } else if (written > length) {
      throw wrongLength("more");
    } else if (count > 0) {
      target.write(bytes, offset, count - 1);
      last = bytes[offset + count - 1];
    }
  }

  public void finish() throws IOException {
    if (length >= 0 && written != length) {
      throw wrongLength(Long.toString(written));
    }
    if (length > 0) {
      target.write(last);
    }
  }

  private IOException wrongLength(String actual) {
    return new IOException(
        "%s changed length: it declared %s bytes and gave %s."
            .formatted(fileName == null ? "the payload" : "the file " + fileName, length, actual));
  }
}
