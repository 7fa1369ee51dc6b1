package dev.bodywork.okhttp;

import dev.bodywork.internal.io.ForwardingInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Call;

/** A reply's body that one thread can close while another waits in a read. OkHttp's cannot. */
final class ReplyInput extends ForwardingInput {
  private final Call call;
  private final Lock reading = new ReentrantLock();
  private volatile boolean closed;

  ReplyInput(InputStream source, Call call) {
    super(source);
    this.call = call;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    reading.lock();
    try {
      if (closed) {
        throw new IOException("the reply is closed");
      }
      return source.read(bytes, offset, count);
    } finally {
      reading.unlock();
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    if (!reading.tryLock()) {
      call.cancel();
      reading.lock();
    }
    try {
      source.close();
    } finally {
      reading.unlock();
    }
  }
}
