package dev.bodywork.internal.transport.jdk;

import dev.bodywork.internal.io.Daemons;
import dev.bodywork.internal.transport.OutgoingBody;
import dev.bodywork.internal.transport.Sender;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.net.http.HttpClient;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Sends through a client of the user's. */
public final class JdkSender implements Sender, Sender.Async {
  private final HttpClient client;

  public JdkSender(HttpClient client) {
    boolean copyable = client.getClass().getModule().equals(HttpClient.class.getModule());
    this.client =
        client.followRedirects() != HttpClient.Redirect.NEVER && copyable
            ? withoutRedirects(client)
            : client;
  }

  @Override
  public Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    return new JdkExchange(client, new JdkRequest(request), body, options, true).run();
  }

  @Override
  public CompletableFuture<Response> start(
      Request request, @Nullable OutgoingBody body, Request.Options options) throws IOException {
    return new JdkExchange(client, new JdkRequest(request), body, options, true)
        .start(Daemons.POOL);
  }

  /** They cannot be turned off for one request. */
  private static HttpClient withoutRedirects(HttpClient client) {
    HttpClient.Builder copy =
        HttpClient.newBuilder()
            .version(client.version())
            .sslContext(client.sslContext())
            .sslParameters(client.sslParameters());
    client.authenticator().ifPresent(copy::authenticator);
    client.connectTimeout().ifPresent(copy::connectTimeout);
    client.cookieHandler().ifPresent(copy::cookieHandler);
    client.executor().ifPresent(copy::executor);
    client.proxy().ifPresent(copy::proxy);
    return copy.build();
  }
}
