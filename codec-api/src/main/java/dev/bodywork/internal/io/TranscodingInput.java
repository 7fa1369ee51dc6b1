package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Reads text in another charset as UTF-8. It gives all that is valid before it fails. */
final class TranscodingInput extends ForwardingInput {
  private static final int BUFFER = 4096;

  private final CharsetDecoder decoder;
  private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private long received;
  private boolean sourceEnded;

  TranscodingInput(InputStream source, Charset charset, long position) {
    super(source);
    this.decoder = charset.newDecoder();
    this.received = position;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    while (!ready.hasRemaining()) {
      CoderResult result = decoder.decode(undecoded, decoded.clear(), sourceEnded);
      if (decoded.flip().hasRemaining()) {
        ready = UTF_8.newEncoder().encode(decoded);
      } else if (result.isError()) {
        throw TextInput.invalid(decoder.charset(), received - undecoded.remaining());
      } else if (sourceEnded) {
        return -1;
      } else {
        fill();
      }
    }
    int slice = Math.min(count, ready.remaining());
    ready.get(bytes, offset, slice);
    return slice;
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here, at offset 0.
  private void fill() throws IOException {
    undecoded.compact();
    int read = source.read(undecoded.array(), undecoded.position(), undecoded.remaining());
    sourceEnded = read < 0;
    received += Math.max(read, 0);
    undecoded.position(undecoded.position() + Math.max(read, 0)).flip();
  }
}
