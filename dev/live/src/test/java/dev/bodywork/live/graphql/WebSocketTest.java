package dev.bodywork.live.graphql;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.GraphQlWebSocket;
import dev.bodywork.graphql.Subscription;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.live.graphql.ScriptedSocket.Peer;
import dev.bodywork.live.graphql.Ticker.Tick;
import dev.bodywork.testing.Loopback;
import feign.AsyncFeign;
import feign.Feign;
import feign.FeignException;
import feign.Request;
import feign.RetryableException;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.math.BigDecimal;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.socket.BinaryMessage;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;

/** What only graphql-transport-ws has: its handshake, its messages and its threads. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WebSocketTest {
  private static final Codecs CODECS = Codecs.of(new JacksonCodec());
  private static final String ACK = "{\"type\":\"connection_ack\"}";
  private static final Request.Options HASTY =
      new Request.Options(60, SECONDS, 1500, MILLISECONDS, true);

  interface Prices {
    @Subscription
    Stream<BigDecimal> price();
  }

  interface Later {
    @Subscription
    CompletableFuture<Stream<Tick>> ticks(int count);
  }

  record Call(Peer server, Stream<BigDecimal> prices) {}

  @BeforeAll
  static void startServer() {
    Ticker.port();
  }

  @Test
  void speaksTheProtocol() throws Exception {
    var call = start(builder());
    Peer server = ScriptedSocket.accept();
    assertThat(server.hear()).isEqualTo("{\"type\":\"connection_init\"}");
    assertThat(server.say("{\"type\":\"ping\"}").hear()).isEqualTo("{\"type\":\"pong\"}");
    assertThat(server.say(ACK).hear())
        .isEqualTo(
            "{\"id\":\"1\",\"type\":\"subscribe\",\"payload\":{\"query\":\"subscription price { price }\",\"operationName\":\"price\"}}");
    assertThat(server.say("{\"type\":\"ping\",\"payload\":{}}").hear())
        .isEqualTo("{\"type\":\"pong\"}");

    call.get().close();

    assertThat(server.hear()).isEqualTo("{\"id\":\"1\",\"type\":\"complete\"}");
    assertThat(server.hear()).isEqualTo("close 1000");
  }

  @Test
  void readsMessagesInAnyLayoutAndInFragments() throws Exception {
    Call call = subscribed(builder());
    call.server.say(
        "{\"type\":\"pong\"}",
        "{\"id\":\"other\",\"type\":\"complete\"}",
        "{\r\n \"payload\" : {\n\"data\": {\"price\": 0.12345678901234567890123}},\n \"type\": \"next\", \"id\": \"1\"}");
    call.server
        .session()
        .sendMessage(new TextMessage("{\"x\":\"payload\",\"id\":\"1\",\"type\":\"ne", false));
    call.server
        .session()
        .sendMessage(new TextMessage("xt\",\"payload\":{\"data\":{\"price\":2}}}", true));
    call.server.say("{\"id\":\"1\",\"type\":\"complete\"}");

    assertThat(call.prices.map(BigDecimal::toString).toList())
        .containsExactly("0.12345678901234567890123", "2");
    assertThat(call.server.hear()).isEqualTo("close 1000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hello",
        "[]",
        "{\"type\":\"data\",\"id\":\"1\"}",
        "{\"type\":\"next\",\"id\":\"1\"}",
        "{\"type\":\"complete\"}",
        "{\"type\":\"next\",\"id\":\"1\",\"payload\":{\"data\":\"a\nb\"}}",
        "{\"type\":\"next\",\"id\":\"1\",\"payload\":{\"data\":{\"price\":1}}"
      })
  void refusesAnInvalidMessage(String message) throws Exception {
    Call call = subscribed(builder());
    call.server.say(message);

    assertThatThrownBy(call.prices::toList)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("the server sent a message that is not of graphql-transport-ws");
    assertThat(List.of(call.server.hear(), call.server.hear())).endsWith("close 4400");
  }

  @Test
  void refusesABinaryMessage() throws Exception {
    Call call = subscribed(builder());
    call.server.session().sendMessage(new BinaryMessage(new byte[1]));

    assertThatThrownBy(call.prices::toList).hasMessageContaining("it is binary");
  }

  @Test
  void aCloseWithNoCompleteIsAnError() throws Exception {
    Call call = subscribed(builder());
    call.server.session().close(CloseStatus.NORMAL.withReason("Bye"));

    assertThatThrownBy(call.prices::toList)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(
            "the server closed the WebSocket with 1000 Bye before the subscription was complete");
  }

  @Test
  void aCutRightBehindAResultIsNoticedLongBeforeTheTimeout() throws Exception {
    try (Relay relay = new Relay("\"next\"")) {
      Request.Options patient = new Request.Options(60, SECONDS, 3600, SECONDS, true);
      Ticks ticks = builder().options(patient).target(Ticks.class, relay.url());
      Stream<Tick> quiet = ticks.quiet(Ticker.newKey());
      relay.ended.get();

      assertThatThrownBy(quiet::toList)
          .isInstanceOf(DecodeException.class)
          .hasMessageMatching(
              ".*WebSocket.*(was cut|failed) before the subscription was complete.*");
    }
  }

  @Test
  void aServerThatNeverAcknowledgesIsNotTriedAgain() throws Exception {
    var call =
        start(
            Feign.builder()
                .addCapability(CODECS)
                .requestInterceptor(new GraphQlWebSocket())
                .options(HASTY));
    ScriptedSocket.accept();

    assertThatThrownBy(call::get)
        .cause()
        .isInstanceOf(DecodeException.class)
        .hasMessage(
            "Prices#price(): cannot subscribe: the server sent no connection_ack within the read timeout of 1500 ms.");
  }

  @Test
  void aQuietServerIsPingedAndOneThatStopsAnsweringTimesOut() throws Exception {
    Call call = subscribed(builder().options(HASTY));
    CompletableFuture<?> reader = CompletableFuture.supplyAsync(call.prices::toList);
    for (int answered = 0; answered < 2; answered++) {
      assertThat(call.server.hear()).isEqualTo("{\"type\":\"ping\"}");
      call.server.say("{\"type\":\"pong\"}");
    }
    assertThat(call.server.hear()).isEqualTo("{\"type\":\"ping\"}");

    assertThatThrownBy(reader::get)
        .cause()
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(
            "nothing, and no answer to a ping, within the read timeout of 1500 ms");
  }

  @Test
  void aRefusedHandshakeGoesToTheErrorDecoder() {
    try (Loopback server = new Loopback().reply(401, "text/plain", "Who?")) {
      assertThatThrownBy(builder().target(Prices.class, server.url())::price)
          .isInstanceOf(FeignException.Unauthorized.class)
          .hasMessageContaining("401 WebSocket handshake refused");

      server.reply(200, "text/html", "<p>Hello");
      assertThatThrownBy(builder().target(Prices.class, server.url())::price)
          .isInstanceOf(DecodeException.class)
          .hasMessageStartingWith(
              "Prices#price(): cannot subscribe: the WebSocket handshake was refused")
          .hasMessageContaining("200");
    }
  }

  @Test
  void aHandshakeWithNoAnswerTimesOut() throws Exception {
    try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "http://127.0.0.1:" + deaf.getLocalPort();

      assertThatThrownBy(builder().options(HASTY).target(Prices.class, url)::price)
          .isInstanceOf(RetryableException.class)
          .hasMessageContaining("the WebSocket handshake failed")
          .hasMessageContaining("timed out");
    }
  }

  @Test
  void aServerOfAnotherProtocolIsAnError() {
    assertThatThrownBy(builder().target(Prices.class, ScriptedSocket.url("/no-protocol"))::price)
        .hasMessageContaining("the server did not agree to graphql-transport-ws");
  }

  @Test
  void aHeaderThatCannotBeSentIsAnError() {
    Feign.Builder builder = builder().requestInterceptor(t -> t.header("Sec-WebSocket-Key", "a"));

    assertThatThrownBy(builder.target(Prices.class, Ticker.url())::price)
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("Sec-WebSocket-Key");
  }

  @Test
  void sendsTheInitPayloadThroughTheUsersClient() throws Exception {
    CookieManager cookies = new CookieManager();
    HttpCookie cookie = new HttpCookie("session", "7");
    cookie.setVersion(0);
    cookie.setPath("/");
    cookies.getCookieStore().add(URI.create(Ticker.url()), cookie);
    HttpClient httpClient = HttpClient.newBuilder().cookieHandler(cookies).build();
    String token = "secret";
    GraphQlWebSocket webSocket =
        new GraphQlWebSocket()
            .withInitPayload(() -> Map.of("token", token))
            .withHttpClient(httpClient);
    Ticks ticks =
        Feign.builder()
            .addCapability(CODECS)
            .requestInterceptor(webSocket)
            .target(Ticks.class, Ticker.url());

    assertThat(ticks.header("Cookie").toList()).containsExactly("session=7");
    assertThat(Ticker.INIT_PAYLOADS.take()).isEqualTo(Map.of("token", "secret"));
  }

  @Test
  void aRefusedInitNamesTheServersReason() throws Exception {
    GraphQlWebSocket banned = new GraphQlWebSocket().withInitPayload(() -> Map.of("banned", true));
    Ticks ticks =
        Feign.builder()
            .addCapability(CODECS)
            .requestInterceptor(banned)
            .target(Ticks.class, Ticker.url());

    assertThatThrownBy(ticks::changes)
        .hasMessage(
            "Ticks#changes(): cannot subscribe: the server closed the WebSocket with 4401 Unauthorized before connection_ack.");
    assertThat(Ticker.INIT_PAYLOADS.take()).containsKey("banned");
  }

  @Test
  void worksUnderAsyncFeign() throws Exception {
    AsyncFeign.AsyncBuilder<Object> builder = AsyncFeign.builder().addCapability(CODECS);
    assertThat(builder.target(Later.class, Ticker.url()).ticks(2).get().count()).isEqualTo(2);

    builder.requestInterceptor(new GraphQlWebSocket().withInitPayload(() -> Map.of("async", 1)));
    assertThat(builder.target(Later.class, Ticker.url()).ticks(2).get().count()).isEqualTo(2);
    assertThat(Ticker.INIT_PAYLOADS.take()).containsKey("async");
  }

  @Test
  void theLastToCloseEndsTheThreads() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Ticks ticks = builder().target(Ticks.class, Ticker.url());
    List<Thread> started;
    try (Stream<Tick> outer = ticks.endless(Ticker.newKey(), null)) {
      assertThat(ticks.ticks(1, null).count()).isEqualTo(1);
      Iterator<Tick> still = outer.iterator();
      assertThat(List.of(still.next().n(), still.next().n(), still.next().n()))
          .containsExactly(1, 2, 3);
      started =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !before.contains(thread))
              .filter(thread -> thread.getName().matches("HttpClient-.*|bodywork-.*"))
              .toList();
    }
    assertThat(started).anyMatch(thread -> thread.getName().endsWith("SelectorManager"));
    for (Thread thread : started) {
      thread.join();
    }
  }

  private static Feign.Builder builder() {
    return Wire.WEBSOCKET.builder().addCapability(CODECS);
  }

  private static CompletableFuture<Stream<BigDecimal>> start(Feign.Builder builder) {
    Prices prices = builder.target(Prices.class, ScriptedSocket.url("/scripted"));
    return CompletableFuture.supplyAsync(prices::price);
  }

  private static Call subscribed(Feign.Builder builder) throws Exception {
    var call = start(builder);
    Peer server = ScriptedSocket.accept();
    server.hear();
    server.say(ACK).hear();
    return new Call(server, call.get());
  }
}
