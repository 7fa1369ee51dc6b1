package dev.bodywork.internal.reply;

import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.Attachments;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.MeteredInput;
import feign.FeignException;
import feign.Response;
import feign.codec.ErrorDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the user's error decoder within the memory limit, sees that the body outlives it, and notes
 * why an attempt failed.
 */
public record ErrorReplies(ErrorDecoder decoder, long limit) implements ErrorDecoder {
  /** For the exceptions that lack their reply, as Feign's own does after a Retry-After. */
  private static final Map<Throwable, Supplier<Response>> OMITTED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * The reply that caused a failure or one of its causes, if it had a body.
   *
   * @throws feign.codec.DecodeException if that could not be received
   */
  public static Optional<Response> behind(FeignException failure) {
    Set<Throwable> seen = new HashSet<>();
    for (Throwable each = failure; each != null && seen.add(each); each = each.getCause()) {
      Supplier<Response> omitted = OMITTED.get(each);
      Response reply = omitted == null ? carriedBy(each) : omitted.get();
      if (reply != null) {
        return Optional.of(reply);
      }
    }
    return Optional.empty();
  }

  private static @Nullable Response carriedBy(Throwable failure) {
    if (!(failure instanceof FeignException carrier) || !hasBody(carrier)) {
      return null;
    }
    ByteBuffer body = carrier.responseBody().orElseThrow();
    byte[] bytes = new byte[body.remaining()];
    body.get(bytes);
    return Response.builder()
        .status(carrier.status())
        .headers(carrier.responseHeaders())
        .request(carrier.request())
        .body(bytes)
        .build();
  }

  private static boolean hasBody(FeignException failure) {
    return failure.hasRequest()
        && failure.responseBody().filter(ByteBuffer::hasRemaining).isPresent();
  }

  @Override
  public Exception decode(String methodKey, Response response) {
    Exception error =
        response.body() == null || response.body().isRepeatable()
            ? decodeHeld(methodKey, response)
            : decodeWithinLimit(methodKey, response);
    Attachments<?> attachments = Attachments.of(response.request().requestTemplate());
    StandIn standIn = attachments == null ? null : attachments.standIn;
    if (standIn != null && error != null) {
      standIn.failed(error);
    }
    return error;
  }

  private Exception decodeWithinLimit(String methodKey, Response response) {
    MeteredInput meter = new MeteredInput(ReplyBody.open(response), limit);
    byte[] body;
    try {
      body = BoundedBuffer.bytesOf(meter, Payload.UNKNOWN_LENGTH, limit);
    } catch (LimitException e) {
      return lost(ReplyFailure.of(response, byte[].class, meter.start(), e), response, meter, e);
    } catch (IOException e) {
      // The status is worth more than the body, which Feign's own decoder gives up on too.
      Exception error = decoder.decode(methodKey, response.toBuilder().body(new byte[0]).build());
      error.addSuppressed(e);
      return lost(error, response, meter, e);
    }
    return decodeHeld(methodKey, response.toBuilder().body(body).build());
  }

  private Exception decodeHeld(String methodKey, Response response) {
    Exception error = decoder.decode(methodKey, response);
    boolean complete =
        error instanceof FeignException own && hasBody(own) && !own.responseHeaders().isEmpty();
    if (error != null && !complete) {
      boolean empty =
          response.body() == null || Integer.valueOf(0).equals(response.body().length());
      OMITTED.compute(error, (same, earlier) -> empty ? null : () -> response);
    }
    return error;
  }

  private static Exception lost(
      Exception error, Response response, MeteredInput meter, IOException why) {
    byte[] start = meter.start();
    OMITTED.put(
        error,
        () -> {
          throw ReplyFailure.of(response, byte[].class, start, why);
        });
    return error;
  }
}
