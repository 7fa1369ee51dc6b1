package dev.bodywork.internal.transport;

import dev.bodywork.StreamingClient;
import feign.Request;
import feign.Response;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Makes one exchange, as {@link StreamingClient#send} does. */
@FunctionalInterface
public interface Sender {
  Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException;
}
