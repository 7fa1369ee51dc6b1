package dev.bodywork.internal.transport;

import dev.bodywork.Limit;
import dev.bodywork.Payload;
import dev.bodywork.StreamingClient;
import dev.bodywork.internal.feign.Attachments;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.feign.Wrappers;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.reply.ReplyRepair;
import feign.AsyncClient;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stands between Feign and any client, so that no stand-in is sent and no reply is buffered. */
public final class ClientGuard {
  private final Settings settings;
  private final boolean streams;
  private final boolean stockSends;

  ClientGuard(Object client, Settings settings) {
    List<Object> senders = Wrappers.innermost(client, Client.class, AsyncClient.class);
    this.settings = settings;
    this.stockSends = senders.stream().allMatch(sender -> FeignDefaults.senderOf(sender) != null);
    this.streams =
        senders.stream().allMatch(StreamingClient.class::isInstance)
            || (settings.assumesStreaming() && !stockSends);
  }

  public static Client around(Client builders, Settings settings) {
    Client client = StreamingClient.of(builders);
    ClientGuard guard = new ClientGuard(client, settings);
    return (request, options) -> {
      StandIn standIn = StandIn.of(request);
      try {
        return guard.finish(client.execute(guard.prepare(request, standIn), options), request);
      } catch (IOException e) {
        if (standIn != null) {
          standIn.failed(e);
        }
        throw e;
      }
    };
  }

  /** The request to hand to the client. */
  Request prepare(Request original, @Nullable StandIn standIn) {
    Call call = Call.of(original.requestTemplate());
    UnaryOperator<Request> label = call == null ? null : call.sending();
    Request request = label == null ? original : label.apply(original);
    if (stockSends && RequestBodies.hasBody(request)) {
      StockLimits.requireVerbTakesBody(request);
    }
    if (standIn == null || streams) {
      return request;
    }
    standIn.requireUnspent(request);
    return buffered(
        request,
        standIn.payload(),
        "This client takes bodies only in memory; to stream, use "
            + (stockSends ? "StreamingClient.of(client) beneath its wrappers, or " : "")
            + StockLimits.TRANSPORTS
            + ".");
  }

  /** The reply to hand to Feign. */
  Response finish(Response response, Request request) {
    Response repaired = stockSends ? ReplyRepair.fromStock(response) : response;
    if (!streams) {
      repaired = ReplyRepair.fromUnknown(repaired, request);
    }
    MethodPlan plan = MethodPlan.of(request, settings);
    ReplyBody.Use use = plan.replyUse(repaired.status());
    return use == ReplyBody.Use.EAGER && fits(repaired, request, plan.bodyLimit())
        ? repaired
        : ReplyBody.install(repaired, request, use, plan.bodyLimit());
  }

  /** Whether even Feign's logger may read the body whole. Only a transport's length is sure. */
  private boolean fits(Response response, Request request, long limit) {
    Integer length = response.body() == null ? null : response.body().length();
    return streams
        && length != null
        && length <= limit
        && ReplyBody.mayHaveBody(response, request)
        && !response.headers().containsKey("Transfer-Encoding");
  }

  /** The request with its payload in memory, for a client that cannot stream. */
  public static Request buffered(Request request, Payload payload, String remedy) {
    Attachments<?> attachments = Attachments.of(request.requestTemplate());
    StandIn standIn = attachments == null ? null : attachments.standIn;
    byte[] bytes;
    try {
      long limit = standIn == null ? Limit.BODY_BYTES.defaultValue() : standIn.limit();
      bytes = BoundedBuffer.bytesOf(payload, limit);
    } catch (IOException | RuntimeException e) {
      String reason = Failures.reason(e);
      throw Failures.encode(
          request, Failures.limitIn(e) == null ? reason : reason + " " + remedy, e);
    }
    Map<String, Collection<String>> headers = Headers.without(request.headers());
    headers.put(Headers.LENGTH, List.of(Integer.toString(bytes.length)));
    if (standIn != null) {
      standIn.bufferedAs(bytes);
    }
    return RequestBodies.copy(request, headers, bytes, null);
  }
}
