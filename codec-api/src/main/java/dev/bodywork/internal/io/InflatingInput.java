package dev.bodywork.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Inflates gzip or deflate. Bytes that do not begin as the header says pass unchanged. */
public final class InflatingInput extends ForwardingInput {
  private static final int BUFFER_BYTES = 8192;

  private final boolean deflate;
  private final boolean trusted;
  private @Nullable InputStream inflated;
  private @Nullable Inflater rawInflater;

  /**
   * Nothing is read yet.
   *
   * @param trusted whether the bytes are surely compressed, which raw deflate has no mark to show
   */
  public InflatingInput(InputStream source, boolean deflate, boolean trusted) {
    super(source);
    this.deflate = deflate;
    this.trusted = trusted;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    try {
      if (inflated == null) {
        inflated = start();
      }
      return inflated.read(bytes, offset, count);
    } catch (ZipException | EOFException e) {
      throw new IOException("the compressed reply is damaged or cut short: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    // The connection first, as that releases a reader that is blocked in the inflater.
    source.close();
    Resources.closeQuietly(inflated);
    if (rawInflater != null) {
      rawInflater.end();
    }
  }

  private InputStream start() throws IOException {
    PushbackInputStream in =
        new PushbackInputStream(source, 2) {
          /** Makes GZIPInputStream look for a further member, whether or not it has come yet. */
          @Override
          public int available() {
            return 1;
          }
        };
    byte[] mark = in.readNBytes(2);
    in.unread(mark);
    int word = mark.length < 2 ? 0 : (mark[0] & 0xff) << 8 | (mark[1] & 0xff);
    if (word == 0x1f8b) {
      return new GZIPInputStream(in, BUFFER_BYTES);
    }
    if (deflate && (word & 0x8f20) == 0x0800 && word % 31 == 0) {
      return new InflaterInputStream(in);
    }
    if (deflate && trusted && mark.length > 0) {
      rawInflater = new Inflater(true);
      return new InflaterInputStream(in, rawInflater, BUFFER_BYTES);
    }
    return in;
  }
}
