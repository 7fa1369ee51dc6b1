package dev.bodywork.internal.transport;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.LocatedEncodeException;
import dev.bodywork.internal.reply.ReplyRepair;
import feign.Request;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * The exchanges of one request, as every transport makes them: with redirects, compression, and the
 * rules for one-shot bodies.
 */
public final class Exchanges {
  private final Request request;
  private final Request.Options options;
  private final @Nullable StandIn standIn;
  private Hop hop;

  private interface Attempt {
    Response outcome() throws IOException;
  }

  private Exchanges(Request request, Request.Options options) {
    this.request = request;
    this.options = options;
    this.standIn = StandIn.of(request);
    if (standIn != null) {
      standIn.requireUnspent(request);
    }
    this.hop = new Hop(RequestHead.of(request), bodyOf(request, standIn), 0);
  }

  public static Response execute(Sender sender, Request request, Request.Options options)
      throws IOException {
    return new Exchanges(request, options).execute(sender);
  }

  /** Cancelling the future cancels the exchange that is under way. */
  public static CompletableFuture<Response> start(
      Sender.Async sender, Request request, Request.Options options) {
    CompletableFuture<Response> reply = new CompletableFuture<>();
    try {
      new Exchanges(request, options).start(sender, reply);
    } catch (RuntimeException e) {
      reply.completeExceptionally(e);
    }
    return reply;
  }

  /** The reply of an exchange that has ended, or its failure as it was thrown. */
  public static Response outcomeOf(CompletableFuture<Response> exchange) throws IOException {
    try {
      return exchange.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  private Response execute(Sender sender) throws IOException {
    while (true) {
      OutgoingBody body = nextBody();
      Response last = settle(body, () -> sender.send(hop.request(), body, options));
      if (last != null) {
        return last;
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the reply.
  private void start(Sender.Async sender, CompletableFuture<Response> reply) {
    OutgoingBody body = nextBody();
    CompletableFuture<Response> exchange = attempt(sender, body);
    reply.whenComplete((response, failure) -> exchange.cancel(true));
    exchange.whenComplete(
        (response, failure) -> {
          try {
            Response last = settle(body, () -> outcomeOf(exchange));
            if (last == null) {
              start(sender, reply);
            } else if (!reply.complete(last)) {
              last.close();
            }
          } catch (IOException | RuntimeException | Error e) {
            reply.completeExceptionally(e);
          }
        });
  }

  private CompletableFuture<Response> attempt(Sender.Async sender, @Nullable OutgoingBody body) {
    try {
      return sender.start(hop.request(), body, options);
    } catch (IOException | RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private @Nullable OutgoingBody nextBody() {
    Payload payload = hop.body();
    return payload == null ? null : new OutgoingBody(payload, hop.request(), options);
  }

  /** The reply for the caller, or null if a redirect leads on. */
  private @Nullable Response settle(@Nullable OutgoingBody body, Attempt attempt)
      throws IOException {
    try {
      Response response = body == null ? attempt.outcome() : accepted(body, attempt);
      Hop next = options.isFollowRedirects() ? hop.after(response) : null;
      if (next == null) {
        return ReplyRepair.fromTransport(response, request);
      }
      hop = next;
      return null;
    } catch (IOException e) {
      if (standIn != null) {
        standIn.failed(e);
      }
      throw e;
    } catch (EncodeException e) {
      throw e instanceof LocatedEncodeException
          ? e
          : Failures.encode(request, Failures.reason(e), e);
    }
  }

  private static Response accepted(OutgoingBody body, Attempt attempt) throws IOException {
    Response response;
    try {
      response = attempt.outcome();
    } catch (IOException | RuntimeException e) {
      body.explain(e);
      throw e;
    }
    try {
      body.accept(response.status());
    } catch (IOException | RuntimeException | Error e) {
      response.close();
      throw e;
    }
    return response;
  }

  private static @Nullable Payload bodyOf(Request request, @Nullable StandIn standIn) {
    if (standIn != null) {
      return standIn.payload();
    }
    if (RequestBodies.hasBody(request)) {
      return Payload.of(request.body(), MediaType.OCTET_STREAM);
    }
    return request.httpMethod().isWithBody() ? OutgoingBody.NOTHING : null;
  }
}
