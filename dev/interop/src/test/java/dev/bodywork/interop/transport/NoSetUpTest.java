package dev.bodywork.interop.transport;

import static dev.bodywork.interop.transport.TransportTest.once;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Body;
import feign.Client;
import feign.Feign;
import feign.FeignException;
import feign.HeaderMap;
import feign.Headers;
import feign.Request;
import feign.RequestLine;
import feign.RequestTemplate;
import feign.RetryableException;
import feign.Retryer;
import feign.Target;
import feign.codec.EncodeException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * With no client on the builder, java.net.http sends some requests in place of HttpURLConnection. A
 * program must not notice.
 */
@Timeout(120)
@SuppressWarnings("deprecation")
class NoSetUpTest {
  @AutoClose final Loopback server = new Loopback();
  @AutoClose final SocketServer raw = new SocketServer();
  private Api api;

  interface Api {
    @RequestLine("POST /")
    String post(Object body);

    @RequestLine("POST /")
    String post(Object body, @HeaderMap Map<String, String> headers);

    @RequestLine("POST /")
    void start();

    @RequestLine("POST /")
    @Body("a=b")
    void template();

    @RequestLine("PATCH /")
    String patch(Object body);

    @RequestLine("DELETE /")
    void delete();

    @RequestLine("GET /")
    String get(@HeaderMap Map<String, String> headers);
  }

  static Feign.Builder builder() {
    return Feign.builder().retryer(Retryer.NEVER_RETRY).addCapability(Codecs.of());
  }

  static Api at(String url) {
    return builder().target(Api.class, url);
  }

  static boolean isFromUrlConnection(Received request) {
    return request.header("Connection") != null;
  }

  static void assertPatchIsRefused(Api api, String reason) {
    assertThatThrownBy(() -> api.patch("abc"))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#patch(Object): Feign's stock client cannot send PATCH, and java.net.http cannot"
                + " stand in, as %s. Use a JdkTransport or bodywork-transport-hc5.",
            reason);
  }

  @BeforeEach
  void makeAFirstCall() {
    api = at(server.url());
    api.post("first");
    assertThat(isFromUrlConnection(server.last())).isFalse();
  }

  @Test
  void requestLooksAsFromPlainFeignAndOffersNoUpgrade() {
    Feign.builder().target(Api.class, server.url()).template();
    Received plain = server.last();
    api.template();

    for (String name :
        List.of("User-Agent", "Accept", "Accept-Encoding", "Content-Type", "Host", "Upgrade")) {
      assertThat(server.last().header(name)).as(name).isEqualTo(plain.header(name));
    }
    assertThat(server.last().header("HTTP2-Settings")).isNull();
    assertThat(server.last().text()).isEqualTo("a=b");
  }

  @Test
  void errorsKeepTheirWordsAndClasses() throws IOException {
    server.reply(404, "text/plain", "gone");
    assertThatThrownBy(() -> api.post("abc")).hasMessageStartingWith("[404 Not Found] during");

    try (Socket bound = new Socket()) {
      bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      assertThatThrownBy(() -> at("http://localhost:" + bound.getLocalPort()).post("abc"))
          .hasCauseInstanceOf(ConnectException.class)
          .hasMessageStartingWith("Connection refused");
    }
  }

  @Test
  void nothingThatChangesTheServerIsResentWhenAKeptConnectionDrops() {
    List<String> verbs = new CopyOnWriteArrayList<>();
    for (Runnable call :
        List.<Runnable>of(api::start, api::delete, () -> api.post("a"), () -> api.patch("a"))) {
      server.reply(200, "text/plain", "ok");
      api.post("keeps a connection");
      server.handle(
          exchange -> {
            verbs.add(exchange.getRequestMethod());
            exchange.getRequestBody().readAllBytes();
            throw new IOException("dropped");
          });

      assertThatThrownBy(call::run)
          .isInstanceOf(RetryableException.class)
          .hasCauseInstanceOf(SocketException.class);
    }
    assertThat(verbs).containsExactly("POST", "DELETE", "POST", "PATCH");
  }

  @Test
  void getWithABodyIsNotResentEither() {
    interface Search {
      @RequestLine("GET /")
      @Headers("Content-Type: text/plain")
      String find(String query);
    }
    List<String> bodies = new CopyOnWriteArrayList<>();
    server.handle(
        exchange -> {
          bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          throw new IOException("dropped");
        });

    assertThatThrownBy(() -> builder().target(Search.class, server.url()).find("q"))
        .isInstanceOf(RetryableException.class);
    assertThat(bodies).containsExactly("q");
  }

  @Test
  void serverThatKeepsNoConnectionIsLeftToHttpUrlConnection() {
    raw.play(
        peer -> {
          peer.in().skipNBytes(3);
          peer.send("HTTP/1.0 200 OK\r\nContent-Length: 2\r\n\r\nok");
          // As late as can be: when the next request has been sent.
          peer.in().read();
          peer.socket().close();
        });
    Api old = builder().retryer(new Retryer.Default(1, 1, 2)).target(Api.class, raw.url());

    for (int i = 0; i < 20; i++) {
      assertThat(old.post("abc")).isEqualTo("ok");
    }
    assertThat(raw.heads().get(0)).doesNotContain("Connection: keep-alive");
    assertThat(raw.heads().get(19)).contains("Connection: keep-alive");
  }

  @Test
  void noContentThatDeclaresABodyIsStillASuccess() {
    raw.play(peer -> peer.send("HTTP/1.1 204 No Content\r\nContent-Length: 2\r\n\r\n"));

    assertThat(at(raw.url()).post("abc")).isNull();
    assertThat(raw.heads()).hasSize(1);
  }

  @Test
  void subclassOrBufferingKeepsHttpUrlConnectionInCharge() {
    for (Client own :
        List.of(new Client.Default(null, null) {}, new Client.Default(null, null, false))) {
      Api through = builder().client(own).target(Api.class, server.url());
      through.start();

      assertThat(isFromUrlConnection(server.last())).isTrue();
      assertThat(server.last().header("Content-Length")).isEqualTo("0");
      assertThat(server.last().header("Content-Type")).isEqualTo("application/octet-stream");
      assertPatchIsRefused(through, "the client has settings of its own");
    }
  }

  @Test
  void headerOrUrlThatOnlyHttpUrlConnectionTakesGoesThroughIt() {
    api.post("abc", Map.of("Connection", "close"));
    assertThat(server.last().header("Connection")).isEqualTo("close");

    api.post("abc", Map.of("Host", "copied.test", "Origin", "http://copied.test"));
    assertThat(isFromUrlConnection(server.last())).isTrue();

    raw.play(peer -> peer.send("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok"));
    Api odd =
        builder()
            .target(
                new Target.HardCodedTarget<>(Api.class, raw.url()) {
                  @Override
                  public Request apply(RequestTemplate template) {
                    Request usual = super.apply(template);
                    return Request.create(
                        usual.httpMethod(),
                        raw.url() + "/a|b",
                        usual.headers(),
                        usual.body(),
                        null,
                        template);
                  }
                });
    assertThat(odd.post("abc")).isEqualTo("ok");
    assertThat(raw.heads().get(0)).startsWith("POST /a|b HTTP/1.1");
  }

  @Test
  void headerThatHttpUrlConnectionWouldDropIsSent() {
    api.get(Map.of("Origin", "http://shop.test", "Sec-Fetch-Mode", "cors"));

    assertThat(server.last().header("Origin")).isEqualTo("http://shop.test");
    assertThat(server.last().header("Sec-Fetch-Mode")).isEqualTo("cors");
  }

  @Test
  void textOfA401IsReadForAStreamInMemoryAndForACompressedBody() {
    server.reply(401, "text/plain", "stale");

    for (Runnable call :
        List.<Runnable>of(
            () -> api.post(once("abc")),
            () -> api.post("abc", Map.of("Content-Encoding", "gzip")))) {
      assertThatThrownBy(call::run)
          .isInstanceOfSatisfying(
              FeignException.class, e -> assertThat(e.contentUTF8()).isEqualTo("stale"));
    }
  }
}
