package dev.bodywork.internal.io;

import dev.bodywork.ProgressListener;
import java.io.IOException;
import java.io.OutputStream;

/** A source that reports its progress. */
public record ObservedSource(PayloadSource source, long length, ProgressListener listener)
    implements PayloadSource {

  @Override
  public void writeTo(OutputStream out) throws IOException {
    listener.onProgress(0, length);
    source.writeTo(
        new ForwardingOutput(out) {
          private long transferred;

          @Override
          public void write(byte[] bytes, int offset, int count) throws IOException {
            for (int done = 0; done < count; ) {
              int slice = Math.min(count - done, BUFFER_BYTES);
              out.write(bytes, offset + done, slice);
              done += slice;
              transferred += slice;
              listener.onProgress(transferred, length);
            }
          }
        });
  }

  @Override
  public boolean isRepeatable() {
    return source.isRepeatable();
  }

  @Override
  public boolean isSpent() {
    return source.isSpent();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
