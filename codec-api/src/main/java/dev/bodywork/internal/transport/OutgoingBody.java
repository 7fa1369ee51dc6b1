package dev.bodywork.internal.transport;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.Upload;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.LocatedEncodeException;
import dev.bodywork.internal.io.PayloadSource;
import feign.Request;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The body of one exchange, and why writing it failed. A transport of the user's sees an {@link
 * Upload}.
 */
public final class OutgoingBody {
  static final Payload NOTHING = Payload.of(new byte[0], MediaType.OCTET_STREAM);

  private final Payload payload;
  private final Request request;
  private final int timeoutMillis;
  private final boolean gzip;
  private final boolean deflate;
  private volatile @Nullable Throwable sourceFailure;
  private volatile @Nullable IOException cutOff;
  private volatile @Nullable IOException hangUp;
  private volatile boolean begun;

  OutgoingBody(Payload payload, Request request, Request.Options options) {
    this.payload = payload;
    this.request = request;
    this.timeoutMillis = options.readTimeoutMillis();
    // To Feign's stock client, this header is an order to compress.
    List<String> codings =
        payload.length() == 0 ? List.of() : Headers.all(request.headers(), Headers.ENCODING);
    this.gzip = codings.contains("gzip");
    this.deflate = codings.contains("deflate");
  }

  public static OutgoingBody empty(Request request, Request.Options options) {
    return new OutgoingBody(NOTHING, request, options);
  }

  public long length() {
    return gzip || deflate ? Payload.UNKNOWN_LENGTH : payload.length();
  }

  public boolean isRepeatable() {
    return payload.isRepeatable();
  }

  /** About how many bytes it has before any compression; negative if only writing it can tell. */
  public long expectedLength() {
    return payload.length() < 0 ? PayloadSource.of(payload).expectedLength() : payload.length();
  }

  public boolean isInMemory() {
    return PayloadSource.of(payload).isInMemory();
  }

  /** Whether writing it may have to wait for the server. */
  public boolean canBlock() {
    return WatchedOutput.canBlock(length());
  }

  /** Whether it can be written in an instant, and to an array as well as to a connection. */
  public boolean isSmall() {
    return isInMemory() && !WatchedOutput.canBlock(payload.length());
  }

  /** As {@link Upload#writeTo}. */
  public void writeTo(OutputStream out, Runnable abort) throws IOException {
    WatchedOutput watched = new WatchedOutput(out, length(), timeoutMillis, abort);
    begun = true;
    hangUp = null;
    try {
      write(watched);
      watched.finish();
    } catch (IOException | RuntimeException | Error e) {
      IOException network = watched.failure();
      if (network == null) {
        sourceFailure = e;
        abort.run();
        throw new IOException("The source of the body failed.", e);
      }
      if (watched.wasCutOff()) {
        cutOff = network;
      } else {
        hangUp = network;
      }
      throw network;
    } finally {
      watched.stop();
    }
  }

  public Payload payload() {
    return payload;
  }

  /** Throws the cause of a failed exchange, if what the transport reports is only its aftermath. */
  void explain(Exception reported) throws IOException {
    rethrowOwnFailure();
    IOException broken = hangUp;
    if (broken != null && !(broken instanceof InterruptedIOException)) {
      IOException cause =
          new IOException(
              "The connection closed before the body was sent (%s). If the server refuses bodies early,"
                      .formatted(broken.getMessage())
                  + " send Expect: 100-continue to get its reply",
              broken);
      cause.addSuppressed(reported);
      throw cause;
    }
  }

  /** Lets a reply stand if the whole body went, or if the reply is no success. */
  void accept(int status) throws IOException {
    rethrowOwnFailure();
    boolean withheld = !begun && length() != 0 && request.headers().containsKey("Expect");
    if (status < 300 && (hangUp != null || withheld)) {
      throw new IOException(
          "The server answered " + status + ", but did not take the whole body", hangUp);
    }
  }

  /** Whether the last write ended because the server stopped taking it. */
  public boolean serverHungUp() {
    return hangUp != null;
  }

  private void rethrowOwnFailure() throws IOException {
    Throwable failure = sourceFailure;
    if (failure instanceof Error error && !(failure instanceof StackOverflowError)) {
      throw error;
    }
    if (failure instanceof LocatedEncodeException located) {
      throw located;
    }
    if (failure != null) {
      throw Failures.encode(
          request, "the request was aborted, because " + Failures.reason(failure), failure);
    }
    if (cutOff != null) {
      throw cutOff;
    }
  }

  private void write(WatchedOutput out) throws IOException {
    if (!gzip && !deflate) {
      payload.writeTo(out);
      return;
    }
    // Closed only on success: a trailer would make a short body look whole.
    OutputStream compressed =
        gzip ? new GZIPOutputStream(out, 8192) : new DeflaterOutputStream(out);
    payload.writeTo(compressed);
    compressed.close();
  }
}
