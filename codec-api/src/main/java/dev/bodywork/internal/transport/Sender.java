package dev.bodywork.internal.transport;

import dev.bodywork.StreamingClient;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Makes one exchange, as {@link StreamingClient#send} does. */
@FunctionalInterface
public interface Sender {
  Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException;

  /** Does the same with no thread that waits. Cancelling the future aborts the exchange. */
  interface Async {
    CompletableFuture<Response> start(
        Request request, @Nullable OutgoingBody body, Request.Options options) throws IOException;
  }
}
