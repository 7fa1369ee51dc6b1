package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.io.Daemons;
import feign.Request;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stands in for the Feign client: opens a WebSocket for one request, and makes that the reply. */
record Handshake(String method, Request request, GraphQlWebSocket settings, Json json, long limit) {
  private static final int SWITCHING_PROTOCOLS = 101;

  /** These describe the POST that the handshake replaces. */
  private static final Pattern LEFT_OUT =
      Pattern.compile("(?i)accept|accept-encoding|connection|content-(type|length|encoding)");

  CompletableFuture<Response> executeLater(Request.Options options) {
    CompletableFuture<Response> reply = new CompletableFuture<>();
    Daemons.named(
            "bodywork-websocket",
            () -> {
              try {
                Response response = execute(options);
                if (!reply.complete(response)) {
                  response.close();
                }
              } catch (IOException | RuntimeException e) {
                reply.completeExceptionally(e);
              }
            })
        .start();
    return reply;
  }

  /** Only a failure to reach the server is an {@link IOException}, which Feign may retry. */
  Response execute(Request.Options options) throws IOException {
    long began = System.nanoTime();
    String operation = Json.textOf(request.requestTemplate());
    Map<String, ?> init = settings.initPayload();
    SocketProtocol protocol = new SocketProtocol(json, limit);
    protocol.init(init.isEmpty() ? null : json.write(init));
    HttpClient client = settings.client();
    Runnable release = () -> {};
    if (client == null) {
      SharedHttpClient shared = SharedHttpClient.acquire();
      client = shared.client();
      release = shared::release;
    }
    SocketBody body = new SocketBody(protocol, options.readTimeoutMillis(), release);
    WebSocket socket;
    try {
      socket = connect(client, protocol, options.readTimeoutMillis());
    } catch (IOException | RuntimeException e) {
      body.close(0);
      if (e instanceof WebSocketHandshakeException refusal) {
        return replyTo(refusal);
      }
      throw e;
    }
    try {
      if (!SocketProtocol.NAME.equals(socket.getSubprotocol())) {
        throw new ProtocolException("the server did not agree to " + SocketProtocol.NAME);
      }
      body.awaitAcknowledgement(began);
    } catch (IOException e) {
      body.close();
      throw failure(SWITCHING_PROTOCOLS, e.getMessage(), e);
    }
    protocol.subscribe(operation);
    Response events =
        Response.builder()
            .request(request)
            .status(200)
            .reason("WebSocket")
            .headers(Map.of("Content-Type", List.of(Subscribed.EVENTS.toString())))
            .body(body, null)
            .build();
    return ReplyBody.install(events, request, ReplyBody.Use.STREAMED, limit);
  }

  private WebSocket connect(HttpClient client, SocketProtocol protocol, int timeoutMillis)
      throws IOException {
    WebSocket.Builder builder = client.newWebSocketBuilder().subprotocols(SocketProtocol.NAME);
    if (timeoutMillis > 0) {
      builder.connectTimeout(Duration.ofMillis(timeoutMillis));
    }
    request
        .headers()
        .forEach(
            (name, values) -> {
              if (!LEFT_OUT.matcher(name).matches()) {
                values.forEach(value -> builder.header(name, value));
              }
            });
    URI address = URI.create(request.url().replaceFirst("(?i)^http", "ws"));
    try {
      return builder.buildAsync(address, protocol).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the WebSocket handshake was interrupted");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof WebSocketHandshakeException refusal) {
        throw refusal;
      }
      if (cause instanceof IllegalArgumentException) {
        throw new EncodeException(
            method + ": cannot make the WebSocket handshake: " + cause.getMessage(), cause);
      }
      throw new IOException("the WebSocket handshake failed: " + cause, cause);
    }
  }

  /** A failing status is the error decoder's business, as for any other request. */
  private Response replyTo(WebSocketHandshakeException refusal) {
    HttpResponse<?> reply = refusal.getResponse();
    if (reply.statusCode() < 300) {
      Throwable cause = refusal.getCause();
      String reason = (cause == null ? refusal : cause).getMessage();
      throw failure(reply.statusCode(), "the WebSocket handshake was refused: " + reason, refusal);
    }
    Map<String, Collection<String>> headers = new LinkedHashMap<>(reply.headers().map());
    return Response.builder()
        .request(request)
        .status(reply.statusCode())
        .reason("WebSocket handshake refused")
        .headers(headers)
        .body(reply.body() instanceof String text ? text : "", UTF_8)
        .build();
  }

  private DecodeException failure(int status, @Nullable String reason, IOException cause) {
    return new DecodeException(
        status, "%s: cannot subscribe: %s.".formatted(method, reason), request, cause);
  }
}
