package dev.bodywork.graphql;

import static java.util.Objects.requireNonNull;

import feign.MethodMetadata;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import java.net.http.HttpClient;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends a client's {@linkplain Subscription subscriptions} by the graphql-transport-ws protocol,
 * each on a WebSocket of its own:
 *
 * <pre>{@code
 * Feign.builder().addCapability(Codecs.discover()).requestInterceptor(new GraphQlWebSocket())
 * }</pre>
 *
 * <p>The handshake has the request's URL and headers, whichever interceptor gave them. It is made
 * by {@code java.net.http}, and not by the Feign client. Immutable.
 */
public final class GraphQlWebSocket implements RequestInterceptor {
  private static final Map<RequestTemplate, GraphQlWebSocket> CHOSEN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final @Nullable HttpClient client;
  private final Supplier<? extends Map<String, ?>> initPayload;

  /** With the JVM's settings for TLS and proxies, and no payload in {@code connection_init}. */
  public GraphQlWebSocket() {
    this(null, Map::of);
    if (ModuleLayer.boot().findModule("java.net.http").isEmpty()) {
      throw new IllegalStateException("A WebSocket needs the module java.net.http. Require it.");
    }
  }

  private GraphQlWebSocket(
      @Nullable HttpClient client, Supplier<? extends Map<String, ?>> initPayload) {
    this.client = client;
    this.initPayload = initPayload;
  }

  /** A copy that connects with this client, and so with its TLS, proxy and cookie settings. */
  public GraphQlWebSocket withHttpClient(HttpClient client) {
    return new GraphQlWebSocket(requireNonNull(client, "client"), initPayload);
  }

  /** A copy that sends this in {@code connection_init}. It is asked for at each connection. */
  public GraphQlWebSocket withInitPayload(Supplier<? extends Map<String, ?>> payload) {
    return new GraphQlWebSocket(client, requireNonNull(payload, "payload"));
  }

  @Override
  public void apply(RequestTemplate template) {
    MethodMetadata method = template.methodMetadata();
    if (method != null && method.method().isAnnotationPresent(Subscription.class)) {
      CHOSEN.put(template, this);
    }
  }

  static @Nullable GraphQlWebSocket chosenFor(RequestTemplate template) {
    return CHOSEN.get(template);
  }

  @Nullable HttpClient client() {
    return client;
  }

  Map<String, ?> initPayload() {
    return requireNonNull(initPayload.get(), "The payload for connection_init is null.");
  }
}
