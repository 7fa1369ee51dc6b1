package dev.bodywork.hc5;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpResponse;

/** A reply's body that closes at once. HttpClient's own would first read to the end. */
final class ReplyInput extends InputStream {
  private final ClassicHttpResponse reply;
  private final Cancellable exchange;
  private final InputStream content;
  private final long length;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile long received;
  private volatile boolean ended;

  ReplyInput(ClassicHttpResponse reply, Cancellable exchange) throws IOException {
    this.reply = reply;
    this.exchange = exchange;
    this.content = reply.getEntity().getContent();
    this.length = reply.getEntity().getContentLength();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads; another may only close.
  public int read(byte[] bytes, int offset, int count) throws IOException {
    if (closed.get()) {
      throw new IOException("the reply is closed");
    }
    int read = ended ? -1 : content.read(bytes, offset, count);
    if (read < 0) {
      ended = true;
    } else {
      received += read;
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    if (closed.getAndSet(true)) {
      return;
    }
    try {
      if (ended || (length >= 0 && content.available() >= length - received)) {
        reply.close();
      }
    } finally {
      // This does nothing to a connection that has gone back to the pool.
      exchange.cancel();
    }
  }
}
