package dev.bodywork;

import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.transport.Exchanges;
import dev.bodywork.internal.transport.Sender;
import dev.bodywork.internal.transport.stock.StockSender;
import feign.Client;
import feign.Request;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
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
    Class<?> sender = FeignDefaults.senderOf(client);
    return sender == null ? client : new Stock(new StockSender(client, sender));
  }

  @Override
  public final Response execute(Request request, Request.Options options) throws IOException {
    return Exchanges.execute(
        (hop, body, same) -> send(hop, body == null ? null : new Upload(body), same),
        request,
        options);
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

  /** What takes the place of Feign's stock client. */
  private static final class Stock extends StreamingClient {
    private final Sender stock;

    Stock(Sender stock) {
      this.stock = stock;
    }

    @Override
    protected Response send(Request request, @Nullable Upload body, Request.Options options)
        throws IOException {
      return stock.send(request, body == null ? null : body.body(), options);
    }
  }
}
