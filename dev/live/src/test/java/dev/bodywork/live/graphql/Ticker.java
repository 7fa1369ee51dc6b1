package dev.bodywork.live.graphql;

import graphql.GraphqlErrorBuilder;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.ContextValue;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.graphql.server.WebSocketGraphQlInterceptor;
import org.springframework.graphql.server.WebSocketSessionInfo;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A Spring for GraphQL server on loopback. One serves all the tests of a JVM. */
@Controller
@EnableAutoConfiguration
@Import(ScriptedSocket.class)
public class Ticker {
  static final BlockingQueue<Map<String, Object>> INIT_PAYLOADS = new LinkedBlockingQueue<>();

  private static final Map<String, CompletableFuture<Void>> CANCELLED = new ConcurrentHashMap<>();
  private static int port;

  public sealed interface Change {}

  public record Tick(int n, String text) implements Change {}

  public record Halt(String reason) implements Change {}

  static synchronized int port() {
    if (port == 0) {
      port =
          new SpringApplicationBuilder(Ticker.class)
              .properties(
                  "server.address=127.0.0.1",
                  "server.port=0",
                  "server.shutdown=immediate",
                  "spring.main.banner-mode=off",
                  "logging.level.root=off",
                  "spring.graphql.schema.locations=classpath:dev/bodywork/live/graphql/",
                  "spring.graphql.websocket.path=/graphql",
                  // A servlet learns that its client has gone only when it writes.
                  "spring.graphql.http.sse.keep-alive=50ms",
                  "spring.graphql.http.sse.timeout=10m")
              .run()
              .getEnvironment()
              .getRequiredProperty("local.server.port", int.class);
    }
    return port;
  }

  static String url() {
    return "http://127.0.0.1:" + port() + "/graphql";
  }

  /** Names one operation, for {@link #cancelled}. */
  static String newKey() {
    return UUID.randomUUID().toString();
  }

  static CompletableFuture<Void> cancelled(String key) {
    return CANCELLED.computeIfAbsent(key, any -> new CompletableFuture<>());
  }

  @QueryMapping
  String ping() {
    return "pong";
  }

  @QueryMapping
  List<Integer> primes() {
    return List.of(2, 3);
  }

  @SubscriptionMapping
  Flux<Tick> ticks(@Argument int count, @Argument String text) {
    return Flux.range(1, count).map(n -> new Tick(n, text));
  }

  @SubscriptionMapping
  Flux<Change> changes() {
    return Flux.just(new Tick(1, "up"), new Halt("closed"));
  }

  @SubscriptionMapping
  Flux<Tick> quiet(@Argument String key) {
    return watched(key, Flux.just(new Tick(1, null)).concatWith(Flux.never()));
  }

  @SubscriptionMapping
  Flux<Tick> endless(@Argument String key, @Argument String text) {
    Flux<Tick> ticks = Flux.range(1, Integer.MAX_VALUE).map(n -> new Tick(n, text));
    return watched(key, ticks.publishOn(Schedulers.boundedElastic(), 16));
  }

  @SubscriptionMapping
  Flux<Tick> failing(@Argument boolean resolved) {
    Exception failure = resolved ? new IllegalStateException("Out of order") : new Exception();
    return Flux.just(new Tick(1, null)).concatWith(Flux.error(failure));
  }

  @SubscriptionMapping
  Flux<String> header(@Argument String name, @ContextValue HttpHeaders headers) {
    return Flux.fromIterable(headers.getOrEmpty(name));
  }

  @SchemaMapping
  String flaky(Tick tick) {
    if (tick.n() == 2) {
      throw new IllegalArgumentException();
    }
    return "fine";
  }

  @Bean
  SubscriptionExceptionResolver errors() {
    return failure ->
        failure instanceof IllegalStateException
            ? Mono.just(
                List.of(
                    GraphqlErrorBuilder.newError()
                        .message(failure.getMessage())
                        .extensions(Map.of("code", "DOWN"))
                        .build()))
            : Mono.empty();
  }

  @Bean
  WebSocketGraphQlInterceptor witness() {
    return new WebSocketGraphQlInterceptor() {
      @Override
      public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
        request.configureExecutionInput(
            (input, builder) ->
                builder.graphQLContext(Map.of("headers", request.getHeaders())).build());
        return chain.next(request);
      }

      @Override
      public Mono<Object> handleConnectionInitialization(
          WebSocketSessionInfo session, Map<String, Object> payload) {
        if (!payload.isEmpty()) {
          INIT_PAYLOADS.add(payload);
        }
        return payload.containsKey("banned") ? Mono.error(new Exception()) : Mono.empty();
      }
    };
  }

  private static Flux<Tick> watched(String key, Flux<Tick> ticks) {
    return ticks.doOnCancel(() -> cancelled(key).complete(null));
  }
}
