package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.AsyncClient;
import feign.AsyncFeign;
import feign.Capability;
import feign.Feign;
import feign.FeignException;
import feign.Headers;
import feign.InvocationHandlerFactory;
import feign.Logger;
import feign.Param;
import feign.Request;
import feign.RequestLine;
import feign.RequestTemplate;
import feign.Target;
import feign.codec.DecodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Transport.class)
@Timeout(value = 50, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public class ReconnectTest {
  private static final String LAST_ID = "Last-Event-ID";
  private static final List<Tick> TICKS =
      IntStream.range(0, 60).mapToObj(n -> new Tick(n, "é€😀")).toList();

  @Parameter Transport transport;

  private final Loopback server = new Loopback();
  private final List<Received> requests = new CopyOnWriteArrayList<>();
  private final Codecs codecs = Codecs.of(new JacksonCodec());
  private Transport.Opened opened;

  record Tick(int n, String text) {}

  interface Feed {
    @Reconnect
    @RequestLine("GET /")
    Stream<Tick> ticks();

    @Reconnect(attempts = 3, delayMillis = 0)
    @RequestLine("GET /")
    Stream<ServerEvent<String>> events();

    @Reconnect(delayMillis = 0)
    @RequestLine("POST /a/{topic}?q={topic}&flag")
    @Headers({"X-Topic: {topic}", "Last-Event-ID: {from}"})
    Stream<String> ask(@Param("topic") String topic, @Param("from") String from, InputStream body);
  }

  interface AsyncFeed {
    @Reconnect
    @RequestLine("GET /")
    CompletableFuture<Stream<Tick>> ticks();
  }

  interface Whole {
    @Reconnect
    @RequestLine("GET /")
    List<Tick> ticks();
  }

  /** Does as resilience4j does, which leaves nothing of an earlier capability's handler. */
  public static final class OwnHandler implements Capability {
    @Override
    public InvocationHandlerFactory enrich(InvocationHandlerFactory ignored) {
      return new InvocationHandlerFactory.Default();
    }
  }

  @BeforeEach
  void open() {
    opened = transport.open(4, null, null);
  }

  @AfterEach
  void close() throws IOException {
    try (server) {
      opened.close();
    }
  }

  @Test
  void aStreamBrokenAnywhereGivesEachEventOnce() {
    List<BodyCodec> libraries =
        List.of(new JacksonCodec(), new Jackson3Codec(), new GsonCodec(), new MoshiCodec());
    for (BodyCodec library : libraries) {
      breakAtRandom(4 * transport.ordinal() + libraries.indexOf(library));
      Feed feed =
          Feign.builder()
              .client(opened.client())
              .logLevel(Logger.Level.FULL)
              .addCapability(Codecs.of(library))
              .target(Feed.class, server.url());

      assertThat(feed.ticks()).isEqualTo(TICKS);
      assertThat(requests).hasSizeGreaterThan(10);
    }
  }

  @Test
  void anAsyncClientResumesToo() {
    breakAtRandom(100);
    AsyncFeign.AsyncBuilder<Object> builder = AsyncFeign.builder().addCapability(codecs);
    if (transport != Transport.STOCK) {
      builder.client(new AsyncClient.Pseudo<>(opened.client()));
    }

    assertThat(builder.target(AsyncFeed.class, server.url()).ticks().join()).isEqualTo(TICKS);
  }

  @Test
  void eachAttemptIsTheSameRequestAndPassesTheInterceptorsAfresh() {
    for (boolean replacesHandler : List.of(false, true)) {
      answer("data: a\n\n", "id: {7}\ndata: b\n\nid: 8\ndata: ha", "id\ndata: c\n\n");
      AtomicInteger tokens = new AtomicInteger();
      List<Integer> statuses = new ArrayList<>();
      Feign.Builder builder =
          builder()
              .requestInterceptor(
                  template ->
                      template
                          .uri("/v1" + template.path())
                          .query("key", "k" + tokens.incrementAndGet())
                          .header("Authorization", "t" + tokens.get()))
              .responseInterceptor(
                  (context, chain) -> {
                    statuses.add(context.response().status());
                    return chain.next(context);
                  });
      if (replacesHandler) {
        builder.addCapability(new OwnHandler());
      }
      InputStream question = new ByteArrayInputStream("why".getBytes(UTF_8));

      assertThat(builder.target(Feed.class, server.url()).ask("a,b%", "5", question))
          .containsExactly("a", "b", "c");
      assertThat(statuses).containsExactly(200, 200, 200, 204);
      assertThat(requests).map(each -> each.header(LAST_ID)).containsExactly("5", "5", "{7}", null);
      String first = requests.get(0).uri().toString();
      assertThat(first).startsWith("/v1/a/a%2Cb%25?").contains("flag");
      for (int i = 0; i < requests.size(); i++) {
        Received request = requests.get(i);
        assertThat(request.uri()).hasToString(first.replace("k1", "k" + (i + 1)));
        assertThat(request.headers("Authorization")).containsExactly("t" + (i + 1));
        assertThat(request.header("X-Topic")).isEqualTo(requests.get(0).header("X-Topic"));
        assertThat(request.text()).isEqualTo("why");
      }
    }
  }

  @Test
  void aTargetThatAuthenticatesDoesSoAfresh() {
    AtomicInteger tokens = new AtomicInteger();
    Target<Feed> target =
        new Target.HardCodedTarget<>(Feed.class, answer("data: a\n\n", "").url()) {
          @Override
          public Request apply(RequestTemplate template) {
            return super.apply(template.header("Authorization", "t" + tokens.incrementAndGet()));
          }
        };
    InputStream question = new ByteArrayInputStream("why".getBytes(UTF_8));

    assertThat(builder().target(target).ask("a", "0", question)).containsExactly("a");
    assertThat(requests)
        .map(request -> request.headers("Authorization") + request.text())
        .containsExactly("[t1]why", "[t2]why", "[t3]why");
  }

  @Test
  void anIdThatNoHeaderCanHoldIsRefused() {
    answer("id: é€\ndata: a\n\n");

    assertThatThrownBy(feed().events()::toList)
        .hasMessageContaining("the id \"é€\" is not ASCII, so it cannot be sent as Last-Event-ID");
    assertThat(requests).hasSize(1);
  }

  @Test
  void theEndMarkEndsIt() {
    answer("data: a\n\n", "", "data: [DONE]", "data: b\n\n");

    assertThat(feed().events().map(ServerEvent::data)).containsExactly("a", "[DONE]");
    assertThat(requests).hasSize(3);
  }

  @Test
  void anErrorStatusEndsItThroughTheErrorDecoder() {
    answer("data: a\n\n");
    Iterator<?> events = feed().events().iterator();
    Iterator<?> decoded =
        builder()
            .errorDecoder((method, reply) -> new SecurityException(method + reply.status()))
            .target(Feed.class, answer("data: a\n\n").url())
            .events()
            .iterator();
    events.next();
    decoded.next();
    server.reply(410, "text/plain", "gone");

    assertThatThrownBy(events::hasNext)
        .isInstanceOfSatisfying(
            FeignException.Gone.class,
            gone -> assertThat(codecs.readError(gone, String.class)).contains("gone"));
    assertThatThrownBy(decoded::hasNext).hasMessage("Feed#events()410");
  }

  @Test
  void failuresInARowAreBounded() {
    answer("data: a\n\n", "", "da", "data: b\n\n", ": hi\n", "data: c", "");
    List<String> seen = new ArrayList<>();

    assertThatThrownBy(() -> feed().events().forEach(event -> seen.add(event.data())))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("3 attempts in a row to resume the stream have failed");
    assertThat(seen).containsExactly("a", "b");
    assertThat(requests).hasSize(7);
  }

  @Test
  void aServerThatHangsUpOrSendsAPageIsNamed() {
    answer("");
    Stream<?> dropped = feed().events();
    answer("");
    Stream<?> redirected = feed().events();

    server.reply(200, "text/html", "<p>Sign in");
    assertThatThrownBy(redirected::toList).hasMessageContaining("answered with text/html");
    server.handle(
        exchange -> {
          throw new IOException("Dropped on purpose.");
        });
    assertThatThrownBy(dropped::toList)
        .hasMessageContaining("3 attempts in a row")
        .hasRootCauseInstanceOf(IOException.class);
  }

  @Test
  void closeEndsAReadADelayAndAnAttempt() throws Exception {
    for (String stage : List.of("read", "delay", "attempt")) {
      CountDownLatch reached = new CountDownLatch(1);
      CompletableFuture<Void> over = new CompletableFuture<>();
      server.handle(
          exchange -> {
            boolean again = exchange.getRequestHeaders().containsKey(LAST_ID);
            if (!again) {
              String retry = stage.equals("delay") ? "3600000" : "0";
              send(exchange, ("retry: " + retry + "\nid: 1\ndata: a\n\n").getBytes(UTF_8));
            }
            if (again || !stage.equals("attempt")) {
              reached.countDown();
            }
            if (again || stage.equals("read")) {
              over.join();
            }
          });
      Stream<ServerEvent<String>> events = feed().events();
      Iterator<?> each = events.iterator();
      each.next();
      CompletableFuture<Boolean> more = new CompletableFuture<>();
      Thread reader = new Thread(() -> more.complete(each.hasNext()));
      reader.start();
      reached.await();
      String waitsIn = stage.equals("read") ? "ReleasingInput.read" : "Reconnection.connect";
      Eventually.holds(() -> assertThat(Arrays.toString(reader.getStackTrace())).contains(waitsIn));

      try {
        events.close();
        assertThat(more.get()).as(stage).isFalse();
      } finally {
        over.complete(null);
      }
    }
  }

  @Test
  void aWholeReplyIsRefusedWhenTheClientIsBuilt() {
    assertThatThrownBy(() -> builder().target(Whole.class, server.url()))
        .hasMessage(
            "Whole#ticks(): @Reconnect needs a Stream, Iterator or Flow.Publisher to return.");
  }

  private Feign.Builder builder() {
    return Feign.builder().client(opened.client()).addCapability(codecs);
  }

  private Feed feed() {
    return builder().target(Feed.class, server.url());
  }

  /** One body for each connection, and then 204. */
  private Loopback answer(String... bodies) {
    requests.clear();
    return server.handle(
        exchange -> {
          requests.add(new Received(exchange));
          if (requests.size() > bodies.length) {
            exchange.sendResponseHeaders(204, -1);
          } else {
            send(exchange, bodies[requests.size() - 1].getBytes(UTF_8));
          }
        });
  }

  /** Honours Last-Event-ID, and stops at any byte, now with a last chunk and now without. */
  private void breakAtRandom(long seed) {
    Random random = new Random(seed);
    requests.clear();
    server.handle(
        exchange -> {
          Received request = new Received(exchange);
          requests.add(request);
          String last = request.header(LAST_ID);
          String rest =
              TICKS.stream()
                  .skip(last == null ? 0 : Integer.parseInt(last) + 1)
                  .map(
                      t ->
                          "id: %s\r\ndata: {\"n\":%1$s,\r\ndata: \"text\":\"%s\"}\r\n\r\n"
                              .formatted(t.n(), t.text()))
                  .collect(Collectors.joining());
          if (rest.isEmpty()) {
            exchange.sendResponseHeaders(204, -1);
            return;
          }
          byte[] all = ("retry: 0\n" + rest).getBytes(UTF_8);
          boolean drops = random.nextBoolean();
          send(exchange, Arrays.copyOf(all, Math.min(all.length, 9 + random.nextInt(300))));
          if (drops) {
            throw new IOException("Dropped on purpose.");
          }
        });
  }

  private static void send(HttpExchange exchange, byte[] bytes) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(bytes);
    exchange.getResponseBody().flush();
  }
}
