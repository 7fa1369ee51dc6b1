package dev.bodywork.internal.transport;

import feign.AsyncClient;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/**
 * Runs a blocking client on an executor. Unlike Feign's own, it completes its future after an
 * {@code Error} too, and closes a reply that comes after the call was cancelled.
 */
record ThreadedClient(Client client, ExecutorService threads) implements AsyncClient<Object> {

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Cancelling reports no failure.
  public CompletableFuture<Response> execute(
      Request request, Request.Options options, Optional<Object> context) {
    CompletableFuture<Response> reply = new CompletableFuture<>();
    Future<?> task = threads.submit(() -> run(request, options, reply));
    reply.whenComplete(
        (response, failure) -> {
          if (reply.isCancelled()) {
            task.cancel(true);
          }
        });
    return reply;
  }

  private void run(Request request, Request.Options options, CompletableFuture<Response> reply) {
    try {
      Response response = client.execute(request, options);
      if (!reply.complete(response)) {
        response.close();
      }
    } catch (IOException | RuntimeException | Error e) {
      reply.completeExceptionally(e);
    }
  }
}
