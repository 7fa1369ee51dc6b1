package dev.bodywork.internal.reply;

import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.Attachments;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.MeteredInput;
import feign.Response;
import feign.codec.ErrorDecoder;
import java.io.IOException;

/** Keeps the user's error decoder within the memory limit, and notes why an attempt failed. */
public record ErrorReplies(ErrorDecoder decoder, long limit) implements ErrorDecoder {

  @Override
  public Exception decode(String methodKey, Response response) {
    Exception error =
        response.body() == null || response.body().isRepeatable()
            ? decoder.decode(methodKey, response)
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
      return ReplyFailure.of(response, byte[].class, meter.start(), e);
    } catch (IOException e) {
      // The status is worth more than the body, which Feign's own decoder gives up on too.
      Exception error = decoder.decode(methodKey, response.toBuilder().body(new byte[0]).build());
      error.addSuppressed(e);
      return error;
    }
    return decoder.decode(methodKey, response.toBuilder().body(body).build());
  }
}
