package dev.bodywork.internal.transport;

import dev.bodywork.StreamingClient;
import dev.bodywork.internal.feign.Attachments;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.feign.Wrappers;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.io.Daemons;
import feign.AsyncClient;
import feign.Client;
import feign.Request;
import feign.Response;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** A {@link ClientGuard} for AsyncFeign. */
public final class AsyncGuard implements AsyncClient<Object> {
  private final AsyncClient<Object> client;
  private final ClientGuard guard;

  /** Later releases of Feign 13 pass null when the user has set no client. */
  public AsyncGuard(@Nullable AsyncClient<Object> builders, Settings settings) {
    this.client = streaming(builders);
    this.guard = new ClientGuard(client, settings);
  }

  @Override
  public CompletableFuture<Response> execute(
      Request request, Request.Options options, Optional<Object> context) {
    try {
      StandIn standIn = StandIn.of(request);
      Call call = Call.of(request.requestTemplate());
      if (call != null) {
        Attachments.on(request.requestTemplate()).call = call;
      }
      CompletableFuture<Response> exchange =
          client.execute(guard.prepare(request, standIn), options, context);
      if (call != null) {
        // Feign does not pass on that the caller's future was cancelled or timed out.
        call.onAbandon(() -> abandon(exchange));
      }
      return exchange
          .whenComplete(
              (response, failure) -> {
                if (failure != null && standIn != null) {
                  Throwable cause = failure.getCause();
                  standIn.failed(
                      failure instanceof CompletionException && cause != null ? cause : failure);
                }
              })
          .thenApply(response -> guard.finish(response, request));
    } catch (RuntimeException e) {
      // Thrown from a retry, it would leave the caller's future incomplete for ever.
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Closing ends a download that is under way, and with another's client it may block. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing reports no failure.
  private static void abandon(CompletableFuture<Response> exchange) {
    exchange.cancel(true);
    exchange.thenAcceptAsync(Response::close, Daemons.POOL);
  }

  @SuppressWarnings("deprecation") // The classes that replace these are not in Feign 13.6.
  private static AsyncClient<Object> streaming(@Nullable AsyncClient<Object> client) {
    if (client == null) {
      return new ThreadedClient(StreamingClient.of(new Client.Default(null, null)), Daemons.POOL);
    }
    Client blocking = Wrappers.held(client, Client.class);
    ExecutorService threads = Wrappers.held(client, ExecutorService.class);
    if (blocking != null && threads != null && FeignDefaults.isExactly(client)) {
      return new ThreadedClient(StreamingClient.of(blocking), threads);
    }
    if (blocking != null && client.getClass() == AsyncClient.Pseudo.class) {
      return new AsyncClient.Pseudo<>(StreamingClient.of(blocking));
    }
    return client;
  }
}
