package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Payload;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.io.PayloadSource;
import feign.Request;
import feign.RequestTemplate;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A streamed payload, and the short array that takes its place in Feign's request. */
public final class StandIn implements Closeable {
  /** Begins every stand-in of this JVM, and no body of a user's. */
  private static final String MARK = "[streamed body " + UUID.randomUUID() + ": ";

  private static final byte[] MARK_BYTES = MARK.getBytes(UTF_8);

  /** By the identity of the array, which wrappers pass on even if they drop the template. */
  private static final Map<Object, StandIn> IN_FLIGHT = new ConcurrentHashMap<>();

  private final Payload payload;
  private final long limit;
  private final byte[] array;
  private final byte[] original;
  private final AtomicReference<@Nullable Throwable> firstFailure = new AtomicReference<>();
  private volatile WeakReference<byte[]> buffered = new WeakReference<>(null);

  public StandIn(Payload payload, long limit) {
    this.payload = payload;
    this.limit = limit;
    this.array = (MARK + payload + "]").getBytes(UTF_8);
    this.original = array.clone();
    IN_FLIGHT.put(array, this);
  }

  static @Nullable StandIn find(byte @Nullable [] body) {
    return isMarked(body) ? IN_FLIGHT.get(body) : null;
  }

  /** The one in a template, which outlasts the first attempt even of a call that has no scope. */
  static @Nullable StandIn find(RequestTemplate template) {
    Attachments<?> attachments = Attachments.of(template);
    StandIn attached = attachments == null ? null : attachments.standIn;
    return attached != null && attached.matches(template.body()) ? attached : find(template.body());
  }

  /** The stand-in of a request about to be sent. Fails if the request no longer matches it. */
  public static @Nullable StandIn of(Request request) {
    Attachments<?> attachments = Attachments.of(request.requestTemplate());
    StandIn expected = attachments == null ? null : attachments.standIn;
    StandIn standIn = expected != null ? expected : find(request.body());
    if (standIn != null && standIn.isBuffered(request.body())) {
      return null;
    }
    if (standIn == null ? isMarked(request.body()) : !standIn.matches(request.body())) {
      throw Failures.encode(
          request,
          "an interceptor replaced or rewrote the stand-in of a streamed body. Get the real body"
              + " with Payload.from(template), and set another with payload.attachTo(template).",
          null);
    }
    return standIn;
  }

  byte[] array() {
    return array;
  }

  public Payload payload() {
    return payload;
  }

  public long limit() {
    return limit;
  }

  /** Notes why an attempt ended, for the error that the next one gets. */
  public void failed(Throwable failure) {
    if (PayloadSource.of(payload).isSpent()) {
      firstFailure.compareAndSet(null, failure);
    }
  }

  /** Lets these bytes pass for the payload, should they reach a streaming transport after all. */
  public void bufferedAs(byte[] bytes) {
    buffered = new WeakReference<>(bytes);
  }

  private boolean isBuffered(byte @Nullable [] body) {
    return body != null && buffered.get() == body;
  }

  public void requireUnspent(Request request) {
    if (PayloadSource.of(payload).isSpent()) {
      Throwable first = firstFailure.get();
      throw Failures.encode(
          request,
          "the body is one-shot and has been used, so it cannot be sent again."
              + (first == null ? "" : " The first attempt failed: " + Failures.reason(first)),
          first);
    }
  }

  @Override
  public void close() throws IOException {
    IN_FLIGHT.remove(array);
    payload.close();
  }

  private boolean matches(byte @Nullable [] body) {
    return Arrays.equals(original, body);
  }

  public static boolean isMarked(byte @Nullable [] body) {
    int length = MARK_BYTES.length;
    return body != null
        && body.length > length
        && Arrays.equals(body, 0, length, MARK_BYTES, 0, length);
  }
}
