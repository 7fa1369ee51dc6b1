package dev.bodywork;

import dev.bodywork.internal.transport.Exchanges;
import dev.bodywork.internal.transport.jdk.JdkSender;
import feign.AsyncClient;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.net.http.HttpClient;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A streaming Feign client on {@code java.net.http}, for {@code Feign} and {@code AsyncFeign}:
 *
 * <pre>{@code
 * Feign.builder().client(new JdkTransport(httpClient)).addCapability(Codecs.discover());
 * }</pre>
 *
 * <p>The HTTP version, TLS, proxy, authenticator and cookies are those of the given client. The
 * timeouts, and whether to follow redirects, come from Feign's {@code Request.Options}.
 * Thread-safe.
 */
public final class JdkTransport extends StreamingClient implements AsyncClient<Object> {
  private final JdkSender sender;

  /**
   * Sends through a client that stays the caller's to close. If that follows redirects itself, a
   * client with the same settings that does not is used in its place.
   */
  public JdkTransport(HttpClient client) {
    this.sender = new JdkSender(client);
  }

  /**
   * Starts a request. No thread waits for the head of the reply, and cancelling the future aborts
   * the exchange.
   */
  @Override
  public CompletableFuture<Response> execute(
      Request request, Request.Options options, Optional<Object> context) {
    return Exchanges.start(sender, request, options);
  }

  @Override
  protected Response send(Request request, @Nullable Upload body, Request.Options options)
      throws IOException {
    return sender.send(request, body == null ? null : body.body(), options);
  }
}
