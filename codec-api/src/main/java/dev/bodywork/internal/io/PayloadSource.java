package dev.bodywork.internal.io;

import dev.bodywork.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Where the bytes of a {@link Payload} come from. */
public interface PayloadSource extends Closeable {
  int BUFFER_BYTES = 64 * 1024;

  static PayloadSource of(Payload payload) {
    return SourceAccess.sourceOf(payload);
  }

  void writeTo(OutputStream out) throws IOException;

  default boolean isRepeatable() {
    return true;
  }

  /** Whether some of it is gone for good. */
  default boolean isSpent() {
    return false;
  }

  default boolean isInMemory() {
    return false;
  }

  /** How many bytes it will give, if that shows without reading though no length was declared. */
  default long expectedLength() {
    return Payload.UNKNOWN_LENGTH;
  }

  @Override
  default void close() throws IOException {}

  static void copy(InputStream in, OutputStream out, int bufferBytes) throws IOException {
    byte[] buffer = new byte[bufferBytes];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      out.write(buffer, 0, count);
    }
  }

  /** An array. */
  public final class Bytes implements PayloadSource {
    private final byte[] array;

    public Bytes(byte[] array) {
      this.array = array;
    }

    byte[] array() {
      return array;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      out.write(array);
    }

    @Override
    public boolean isInMemory() {
      return true;
    }
  }

  /** A writer that runs once, and what to release after it. */
  public final class Once implements PayloadSource {
    private final Payload.Writer writer;
    private final Closeable resource;
    private final long expectedLength;
    private final AtomicBoolean spent = new AtomicBoolean();
    private final AtomicBoolean released = new AtomicBoolean();

    public Once(Payload.Writer writer, Closeable resource) {
      this(writer, resource, Payload.UNKNOWN_LENGTH);
    }

    Once(Payload.Writer writer, Closeable resource, long expectedLength) {
      this.expectedLength = expectedLength;
      this.writer = writer;
      this.resource = resource;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      if (spent.getAndSet(true)) {
        throw new IllegalStateException("this one-shot payload was already written or closed.");
      }
      Once self = this;
      try (self) {
        writer.writeTo(out);
      }
    }

    @Override
    public boolean isRepeatable() {
      return false;
    }

    @Override
    public boolean isSpent() {
      return spent.get();
    }

    @Override
    public long expectedLength() {
      return expectedLength;
    }

    @Override
    public void close() throws IOException {
      spent.set(true);
      if (!released.getAndSet(true)) {
        resource.close();
      }
    }
  }

  /** Payloads one after another. */
  record Sequence(List<Payload> pieces) implements PayloadSource {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      for (Payload piece : pieces) {
        piece.writeTo(out);
      }
    }

    @Override
    public boolean isRepeatable() {
      return pieces.stream().allMatch(Payload::isRepeatable);
    }

    @Override
    public boolean isSpent() {
      return pieces.stream().anyMatch(piece -> PayloadSource.of(piece).isSpent());
    }

    @Override
    public boolean isInMemory() {
      return pieces.stream().allMatch(piece -> PayloadSource.of(piece).isInMemory());
    }

    @Override
    public long expectedLength() {
      long sum = 0;
      for (Payload piece : pieces) {
        long length =
            piece.length() < 0 ? PayloadSource.of(piece).expectedLength() : piece.length();
        if (length < 0) {
          return length;
        }
        sum += length;
      }
      return sum;
    }

    @Override
    public void close() {
      pieces.forEach(Resources::closeQuietly);
    }
  }
}
