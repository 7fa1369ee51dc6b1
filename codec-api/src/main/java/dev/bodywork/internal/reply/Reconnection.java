package dev.bodywork.internal.reply;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.Resend;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.Daemons;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.io.Resources;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.ErrorDecoder;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Opens the connection that follows one that has ended, for a {@code @Reconnect} method. */
final class Reconnection implements Closeable {
  private static final System.Logger LOG = System.getLogger(Reconnection.class.getName());
  private static final String LAST_EVENT_ID = "Last-Event-ID";

  /** A server that spoke and then kept the connection for this long only had nothing to say. */
  private static final long QUIET_BUT_HEALTHY = SECONDS.toNanos(10);

  private final Resend resend;
  private final ErrorDecoder errors;
  private final long limit;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable CompletableFuture<Response> pending;
  private long delayMillis;
  private int attempts;
  private long openedAt = System.nanoTime();
  private @Nullable String openedWith;

  Reconnection(Resend resend, ErrorDecoder errors, long limit) {
    this.resend = resend;
    this.errors = errors;
    this.limit = limit;
    this.delayMillis = resend.annotation().delayMillis();
  }

  /** Notes that an event has come. */
  void progressed() {
    attempts = 0;
  }

  /**
   * The next connection; null after a 204 or a close. What the interceptors and the error decoder
   * throw is passed on.
   *
   * @param cut why the last one broke, or null if it came to its end
   * @throws IOException if it gives up
   */
  @Nullable EventConnection after(EventConnection last, @Nullable IOException cut)
      throws IOException {
    String lastId = last.lastId();
    boolean lasted = last.start().length > 0 && System.nanoTime() - openedAt > QUIET_BUT_HEALTHY;
    if (lasted || !Objects.equals(lastId, openedWith)) {
      progressed();
    }
    if (lastId != null && !US_ASCII.newEncoder().canEncode(lastId)) {
      // Java's clients each garble or refuse such a header, and the server would start over.
      throw new IOException(
          "the id \"%s\" is not ASCII, so it cannot be sent as %s"
              .formatted(Excerpt.of(lastId), LAST_EVENT_ID),
          cut);
    }
    delayMillis = last.retryMillis() < 0 ? delayMillis : last.retryMillis();
    try {
      Response response = connect(lastId, cut);
      return response == null ? null : open(response, last.response(), lastId);
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the wait to resume the stream was interrupted");
    }
  }

  @Override
  public void close() {
    closed.countDown();
    CompletableFuture<Response> exchange = pending;
    if (exchange != null) {
      exchange.cancel(true);
    }
  }

  private @Nullable Response connect(@Nullable String lastId, @Nullable IOException cut)
      throws IOException, InterruptedException {
    IOException failure = cut;
    while (attempts < resend.annotation().attempts()) {
      if (closed.await(delayMillis, MILLISECONDS)) {
        return null;
      }
      attempts++;
      Request request = resend.request(template -> setLastId(template, lastId));
      LOG.log(System.Logger.Level.DEBUG, () -> "Resuming " + Failures.methodOf(request), failure);
      try {
        return exchange(request).get();
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof IOException refused)) {
          throw unchecked(e.getCause());
        }
        failure = refused;
      }
    }
    throw new IOException(
        "%s attempts in a row to resume the stream have failed. The last: %s"
            .formatted(
                attempts, failure == null ? "it ended with no event." : Failures.reason(failure)),
        failure);
  }

  /** With no id seen, a header that the caller set stays. */
  private static void setLastId(RequestTemplate template, @Nullable String lastId) {
    if (lastId != null) {
      template.removeHeader(LAST_EVENT_ID);
      template.headerLiteral(LAST_EVENT_ID, lastId.isEmpty() ? List.of() : List.of(lastId));
    }
  }

  /** On a thread of its own, since not every client can be woken from its wait for a reply. */
  @SuppressWarnings("FutureReturnValueIgnored") // Interrupting reports no failure.
  private CompletableFuture<Response> exchange(Request request) {
    CompletableFuture<Response> reply = new CompletableFuture<>();
    Thread sender = Daemons.named("bodywork-reconnect", () -> send(request, reply));
    sender.start();
    reply.whenComplete(
        (response, failure) -> {
          if (reply.isCancelled()) {
            sender.interrupt();
          }
        });
    pending = reply;
    if (closed.getCount() == 0) {
      reply.cancel(true);
    }
    return reply;
  }

  private void send(Request request, CompletableFuture<Response> reply) {
    try {
      Response response = resend.send(request);
      if (!reply.complete(response)) {
        response.close();
      }
    } catch (Exception | Error e) {
      reply.completeExceptionally(e);
    }
  }

  private @Nullable EventConnection open(Response response, Response last, @Nullable String lastId)
      throws IOException {
    InputStream body;
    try {
      body = resend.open(response, errors);
    } catch (Exception e) {
      throw unchecked(e);
    }
    if (response.status() == 204) {
      Resources.closeQuietly(body);
      return null;
    }
    MediaType label = Headers.mediaType(response.headers());
    MediaType before = Headers.mediaType(last.headers());
    if (label != null
        && !label.subtype().equals("event-stream")
        && !(before != null && before.subtype().equals(label.subtype()))) {
      Resources.closeQuietly(body);
      throw new IOException("the attempt to resume the stream was answered with " + label);
    }
    openedAt = System.nanoTime();
    openedWith = lastId;
    return new EventConnection(response, body, limit, lastId);
  }

  private static RuntimeException unchecked(@Nullable Throwable failure) {
    return failure instanceof RuntimeException same
        ? same
        : new UndeclaredThrowableException(failure);
  }
}
