package dev.bodywork;

import dev.bodywork.internal.transport.OutgoingBody;
import java.io.IOException;
import java.io.OutputStream;

/** The body of one exchange of a {@link StreamingClient}. */
public final class Upload {
  private final OutgoingBody body;

  Upload(OutgoingBody body) {
    this.body = body;
  }

  /** The Content-Length to send, or {@link Payload#UNKNOWN_LENGTH} to send chunks. */
  public long length() {
    return body.length();
  }

  /** Whether {@link #writeTo} may be called again. */
  public boolean isRepeatable() {
    return body.isRepeatable();
  }

  /**
   * Writes the body, and closes {@code out} if all went well. After an exception the caller must
   * not end the body in the regular way, but may read a reply that the server sent early.
   *
   * @param abort closes the connection at once, from any thread. It is run if the source fails, if
   *     a write blocks for longer than the read timeout, or if the thread is interrupted
   * @throws IOException in those cases, and if {@code out} fails
   */
  public void writeTo(OutputStream out, Runnable abort) throws IOException {
    body.writeTo(out, abort);
  }

  OutgoingBody body() {
    return body;
  }
}
