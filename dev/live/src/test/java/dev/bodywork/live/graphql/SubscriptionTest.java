package dev.bodywork.live.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static reactor.adapter.JdkFlowAdapter.flowPublisherToFlux;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.graphql.GraphQlException;
import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.Subscription;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.live.graphql.Ticker.Halt;
import dev.bodywork.live.graphql.Ticker.Tick;
import dev.bodywork.moshi.MoshiCodec;
import feign.Feign;
import feign.Logger;
import feign.codec.DecodeException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.Disposable;

/** Subscriptions against Spring for GraphQL, on each wire and with each JSON library. */
@ParameterizedClass
@MethodSource("setUps")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SubscriptionTest {
  private static final String AWKWARD = "\"payload\": }\r\n\ndata: € \uD83D\uDE00 \\";

  @Parameter(0)
  Wire wire;

  @Parameter(1)
  BodyCodec json;

  final String key = Ticker.newKey();

  interface Unchecked {
    @Subscription
    Stream<String> nothing();

    @Subscription(field = "nothing")
    Stream<GraphQlResult<String>> nothingWithErrors();
  }

  static Stream<Arguments> setUps() {
    List<BodyCodec> codecs =
        List.of(new JacksonCodec(), new Jackson3Codec(), new GsonCodec(), new MoshiCodec());
    return Stream.of(Wire.values())
        .flatMap(wire -> codecs.stream().map(codec -> Arguments.of(wire, codec)));
  }

  @BeforeAll
  static void startServer() {
    Ticker.port();
  }

  @Test
  void givesEachResultUntilComplete() {
    assertThat(client().ticks(2, AWKWARD).toList())
        .containsExactly(new Tick(1, AWKWARD), new Tick(2, AWKWARD));
    assertThat(client().ticks(0, null).toList()).isEmpty();
    assertThat(client().ping()).isEqualTo("pong");
  }

  @Test
  void publishesThem() {
    assertThat(flowPublisherToFlux(client().published(3)).map(Tick::n).collectList().block())
        .containsExactly(1, 2, 3);
    assertThat(flowPublisherToFlux(client().primes()).collectList().block()).containsExactly(2, 3);
  }

  @Test
  void readsAUnion() {
    assertThat(client().changes().toList()).containsExactly(new Tick(1, "up"), new Halt("closed"));
  }

  @Test
  void sendsTheHeadersOfEveryInterceptor() {
    Ticks ticks =
        builder()
            .requestInterceptor(template -> template.header("Authorization", "Bearer a"))
            .target(Ticks.class, Ticker.url());

    assertThat(ticks.header("Authorization").toList()).containsExactly("Bearer a");
  }

  @Test
  void throwsTheErrorsOfAResult() {
    Iterator<Tick> ticks = client().flaky(3).iterator();
    assertThat(ticks.next().n()).isEqualTo(1);

    GraphQlException failure = catchThrowableOfType(GraphQlException.class, ticks::next);

    assertThat(failure.errors().get(0).path()).containsExactly("ticks", "flaky");
    assertThat(failure.data()).isEqualTo(new Tick(2, null));
    assertThatThrownBy(ticks::hasNext).isSameAs(failure);
  }

  @Test
  void goesOnAfterErrorsThatAreAskedFor() {
    assertThat(
            client()
                .flakyWithErrors()
                .map(r -> r.data().get("tick").get("n") + "/" + r.errors().size())
                .toList())
        .containsExactlyInAnyOrder("1/0", "2/1", "3/0");
  }

  @Test
  void throwsTheErrorsThatEndTheOperation() {
    GraphQlException resolved =
        catchThrowableOfType(GraphQlException.class, () -> client().failing(true).toList());
    assertThat(resolved.errors().get(0).message()).isEqualTo("Out of order");
    assertThat(resolved.errors().get(0).extensions()).containsEntry("code", "DOWN");

    assertThatThrownBy(() -> client().failing(false).toList())
        .isInstanceOf(GraphQlException.class)
        .hasMessageContaining("Subscription error");
  }

  @Test
  void throwsOrGivesTheErrorsOfAnInvalidDocument() {
    Unchecked api = builder().target(Unchecked.class, Ticker.url());

    assertThatThrownBy(() -> api.nothing().toList()).isInstanceOf(GraphQlException.class);
    assertThat(api.nothingWithErrors().map(result -> result.errors().size()).toList())
        .containsExactly(1);
  }

  @Test
  void closingEndsTheOperationAndTheConnection() throws Exception {
    try (Relay relay = new Relay()) {
      Ticks ticks =
          builder()
              .logger(new Logger.NoOpLogger())
              .logLevel(Logger.Level.FULL)
              .target(Ticks.class, relay.url());
      try (Stream<Tick> endless = ticks.endless(key, "a")) {
        assertThat(endless.limit(3).map(Tick::n).toList()).containsExactly(1, 2, 3);
      }
      relay.ended.get();
      Ticker.cancelled(key).get();
    }
  }

  @Test
  void closingFromAnotherThreadFreesTheReader() throws Exception {
    Stream<Tick> quiet = client().quiet(key);
    CompletableFuture<Tick> first = new CompletableFuture<>();
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(() -> quiet.forEach(first::complete));
    first.get();

    quiet.close();

    reader.get();
    Ticker.cancelled(key).get();
  }

  @Test
  void cancellingEndsTheOperation() throws Exception {
    CompletableFuture<Tick> first = new CompletableFuture<>();
    Disposable subscription =
        flowPublisherToFlux(client().quietlyPublished(key)).subscribe(first::complete);
    first.get();

    subscription.dispose();

    Ticker.cancelled(key).get();
  }

  @Test
  void aCutConnectionIsAnError() throws Exception {
    Iterator<Tick> ticks;
    try (Relay relay = new Relay()) {
      ticks = builder().target(Ticks.class, relay.url()).quiet(key).iterator();
      ticks.next();
    }
    assertThatThrownBy(ticks::hasNext)
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Ticks#quiet(String): ");
  }

  @Test
  void theLimitIsForEachResult() {
    Codecs codecs = Codecs.builder().add(json).limit(Limit.BODY_BYTES, 1000).build();
    Ticks ticks = wire.builder().addCapability(codecs).target(Ticks.class, Ticker.url());
    assertThat(ticks.ticks(100, "a".repeat(500)).count()).isEqualTo(100);

    Large large = wire.builder().addCapability(codecs).target(Large.class, Ticker.url());
    assertThatThrownBy(() -> large.thrice("a".repeat(500)).toList())
        .isInstanceOf(DecodeException.class)
        .hasRootCauseInstanceOf(LimitException.class);
  }

  interface Large {
    @Subscription(
        "subscription ($t: String) { ticks(count: 1, text: $t) { text b: text c: text } }")
    Stream<Object> thrice(String t);
  }

  private Feign.Builder builder() {
    return wire.builder().addCapability(Codecs.of(json));
  }

  private Ticks client() {
    return builder().target(Ticks.class, Ticker.url());
  }
}
