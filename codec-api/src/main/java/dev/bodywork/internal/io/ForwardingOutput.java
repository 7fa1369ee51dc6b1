package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.OutputStream;

/** A filter that sees every write as an array, and never closes what it writes to. */
abstract class ForwardingOutput extends OutputStream {
  protected final OutputStream target;

  protected ForwardingOutput(OutputStream target) {
    this.target = target;
  }

  @Override
  public abstract void write(byte[] bytes, int offset, int count) throws IOException;

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void flush() throws IOException {
    target.flush();
  }
}
