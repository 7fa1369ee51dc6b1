package dev.bodywork;

import feign.Client;
import feign.Request;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Feign client that writes large and unsized bodies straight to the connection. A subclass makes
 * one exchange; redirects, compression and the rules for one-shot bodies are handled here, so that
 * all transports behave alike.
 */
public abstract class StreamingClient implements Client {
  /** For subclasses, which must be thread-safe. */
  protected StreamingClient() {}

  /**
   * A streaming client with the TLS and proxy settings of Feign's stock client; any other client is
   * returned as it is. {@link Codecs} does this for the builder's client, so it is needed only for
   * a stock client that goes inside a wrapper.
   */
  public static Client of(Client client) {
    Class<?> sender = Stock.senderOf(client);
    return sender == null ? client : new StockTransport(client, sender);
  }

  @Override
  public final Response execute(Request request, Request.Options options) throws IOException {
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

  /**
   * Makes one exchange within the timeouts of the options. It follows no redirect, and does not
   * send the body again unless that {@linkplain Upload#isRepeatable() is repeatable}.
   *
   * @param request the verb, URL and headers; it has no body, Content-Length or Transfer-Encoding
   * @param body null if there is none; a POST, PUT or PATCH always has one, perhaps empty
   * @return the reply, whose body is unread and releases the connection when closed
   * @throws IOException if the network fails; Feign may then retry
   * @throws EncodeException if this client cannot send such a request; the name of the method is
   *     put before the message
   */
  protected abstract Response send(Request request, @Nullable Upload body, Request.Options options)
      throws IOException;

  private Response follow(Request first, @Nullable Payload firstBody, Request.Options options)
      throws IOException {
    Map<String, Collection<String>> headers =
        Headers.without(first.headers(), Headers.LENGTH, "Transfer-Encoding");
    headers.putIfAbsent("Accept", List.of("*/*"));
    headers.forEach(StreamingClient::requireSendable);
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
      return send(hop.request(), null, options);
    }
    Upload upload = new Upload(payload, hop.request(), options);
    Response response;
    try {
      response = send(hop.request(), upload, options);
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
