package dev.bodywork.internal.transport;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.LocatedEncodeException;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.reply.ReplyRepair;
import feign.Request;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What every transport shares: redirects, compression, and the rules for one-shot bodies. */
public record Exchanges(Sender sender) {

  public Response execute(Request request, Request.Options options) throws IOException {
    StandIn standIn = StandIn.of(request);
    if (standIn != null) {
      standIn.requireUnspent(request);
    }
    try {
      Response response = follow(request, bodyOf(request, standIn), options);
      return ReplyRepair.fromTransport(response, request);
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

  private Response follow(Request first, @Nullable Payload firstBody, Request.Options options)
      throws IOException {
    Map<String, Collection<String>> headers =
        Headers.without(first.headers(), Headers.LENGTH, "Transfer-Encoding");
    headers.putIfAbsent("Accept", List.of("*/*"));
    headers.forEach(Exchanges::requireSendable);
    Hop hop = new Hop(RequestBodies.copy(first, headers, null, null), firstBody, 0);
    while (true) {
      Response response = exchange(hop, options);
      Hop next = options.isFollowRedirects() ? hop.after(response) : null;
      if (next == null) {
        return response;
      }
      hop = next;
    }
  }

  private Response exchange(Hop hop, Request.Options options) throws IOException {
    Payload payload = hop.body();
    if (payload == null) {
      return sender.send(hop.request(), null, options);
    }
    OutgoingBody upload = new OutgoingBody(payload, hop.request(), options);
    Response response;
    try {
      response = sender.send(hop.request(), upload, options);
    } catch (IOException | RuntimeException e) {
      upload.explainFailure();
      throw e;
    }
    try {
      upload.accept(response.status());
    } catch (IOException | RuntimeException | Error e) {
      response.close();
      throw e;
    }
    return response;
  }

  private static void requireSendable(String name, Collection<String> values) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c >= 0x7f || c == ':') {
        throw new EncodeException(
            "the header name \"%s\" holds U+%04X, which a name cannot."
                .formatted(Excerpt.of(name), (int) c));
      }
    }
    values.forEach(value -> requireText(name, value));
  }

  /** One client would replace a control character, and another let it begin a new header. */
  private static void requireText(String name, String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c != '\t' && Character.isISOControl(c)) {
        throw new EncodeException(
            "the header %s holds the control character U+%04X.".formatted(name, (int) c));
      }
    }
  }

  private static @Nullable Payload bodyOf(Request request, @Nullable StandIn standIn) {
    if (standIn != null) {
      return standIn.payload();
    }
    if (RequestBodies.hasBody(request)) {
      return Payload.of(request.body(), MediaType.OCTET_STREAM);
    }
    return request.httpMethod().isWithBody()
        ? Payload.of(new byte[0], MediaType.OCTET_STREAM)
        : null;
  }
}
