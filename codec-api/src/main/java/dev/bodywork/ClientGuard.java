package dev.bodywork;

import feign.AsyncClient;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands between Feign and any client, so that no stand-in is sent and no reply is buffered. */
final class ClientGuard {
  private final Codecs codecs;
  private final boolean streams;
  private final boolean stockSends;

  ClientGuard(Object client, Codecs codecs) {
    List<Object> senders = Wrappers.innermost(client, Client.class, AsyncClient.class);
    this.codecs = codecs;
    this.stockSends = senders.stream().allMatch(sender -> Stock.senderOf(sender) != null);
    this.streams =
        senders.stream().allMatch(StreamingClient.class::isInstance)
            || (codecs.assumesStreaming() && !stockSends);
  }

  static Client around(Client builders, Codecs codecs) {
    Client client = StreamingClient.of(builders);
    ClientGuard guard = new ClientGuard(client, codecs);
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
    ContentTypes.Label label = call == null ? null : call.sending();
    Request request = label == null ? original : label.enforce(original, codecs.formats());
    if (stockSends && RequestBodies.hasBody(request)) {
      StockTransport.requireVerbTakesBody(request);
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
            + StockTransport.TRANSPORTS
            + ".");
  }

  /** The reply to hand to Feign. */
  Response finish(Response response, Request request) {
    Response repaired = stockSends ? ReplyRepair.fromStock(response) : response;
    if (!streams) {
      repaired = ReplyRepair.fromUnknown(repaired, request);
    }
    return ReplyBody.install(repaired, request, codecs.limit(Limit.BODY_BYTES));
  }

  /** The request with its payload in memory, for a client that cannot stream. */
  static Request buffered(Request request, Payload payload, String remedy) {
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
