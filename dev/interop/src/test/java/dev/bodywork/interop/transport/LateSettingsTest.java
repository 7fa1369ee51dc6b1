package dev.bodywork.interop.transport;

import static dev.bodywork.interop.transport.NoSetUpTest.assertPatchIsRefused;
import static dev.bodywork.interop.transport.NoSetUpTest.at;
import static dev.bodywork.interop.transport.NoSetUpTest.builder;
import static dev.bodywork.interop.transport.NoSetUpTest.isFromUrlConnection;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.interop.transport.NoSetUpTest.Api;
import dev.bodywork.testing.Loopback;
import feign.Client;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Authenticator;
import java.net.CacheRequest;
import java.net.CacheResponse;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ResponseCache;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URLConnection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

/** With no client on the builder, the JVM's settings are honoured even after a first call. */
@Isolated
@Timeout(120)
@SuppressWarnings("deprecation")
class LateSettingsTest {
  @AutoClose final Loopback server = new Loopback();
  private final Api api = at(server.url());
  private final Deque<Runnable> undo = new ArrayDeque<>();

  @BeforeEach
  void makeAFirstCall() {
    api.post("first");
    assertThat(isFromUrlConnection(server.last())).isFalse();
  }

  private <T> void setLate(T before, Consumer<T> setter, T value) {
    undo.push(() -> setter.accept(before));
    setter.accept(value);
  }

  @AfterEach
  void restore() {
    undo.forEach(Runnable::run);
  }

  @Test
  void cookieHandlerIsHonoured() {
    setLate(CookieHandler.getDefault(), CookieHandler::setDefault, new CookieManager());
    server.reply(200, "text/plain", new byte[1], "Set-Cookie", "id=7");
    api.post("abc");
    api.post("abc");

    assertThat(server.last().header("Cookie")).isEqualTo("id=7");
    assertPatchIsRefused(api, "a CookieHandler is set");
  }

  @Test
  void authenticatorIsHonoured() {
    Authenticator own =
        new Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication("user", "word".toCharArray());
          }
        };
    setLate(Authenticator.getDefault(), Authenticator::setDefault, own);
    server.handle(
        exchange -> {
          int status = exchange.getRequestHeaders().containsKey("Authorization") ? 204 : 401;
          server.record(exchange, status, null, new byte[0], "WWW-Authenticate", "Basic realm=x");
        });
    api.start();

    assertThat(server.last().header("Authorization")).isEqualTo("Basic dXNlcjp3b3Jk");
    assertPatchIsRefused(api, "an Authenticator is set");
  }

  @Test
  void responseCacheIsHonoured() {
    List<String> asked = new CopyOnWriteArrayList<>();
    ResponseCache cache =
        new ResponseCache() {
          @Override
          public CacheResponse get(URI uri, String verb, Map<String, List<String>> headers) {
            asked.add(verb);
            return null;
          }

          @Override
          public CacheRequest put(URI uri, URLConnection connection) {
            return null;
          }
        };
    setLate(ResponseCache.getDefault(), ResponseCache::setDefault, cache);
    api.post("abc");

    assertThat(asked).containsExactly("POST");
  }

  private void setProxy(Proxy.Type type, int port) {
    ProxySelector one =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            return List.of(new Proxy(type, new InetSocketAddress("localhost", port)));
          }

          @Override
          public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
            throw new AssertionError(failure);
          }
        };
    setLate(ProxySelector.getDefault(), ProxySelector::setDefault, one);
  }

  @Test
  void httpProxyIsHonoured() {
    try (Loopback proxy = new Loopback()) {
      setProxy(Proxy.Type.HTTP, URI.create(proxy.url()).getPort());
      api.post("abc");

      assertThat(proxy.last().uri() + proxy.last().text()).isEqualTo(server.url() + "/abc");
      assertPatchIsRefused(api, "a proxy is set");
      assertThat(server.requests()).hasSize(1);
    }
  }

  @Test
  void socksProxyIsHonoured() throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<String> head = new FutureTask<>(() -> answerThroughSocks(proxy));
      new Thread(head).start();
      setProxy(Proxy.Type.SOCKS, proxy.getLocalPort());

      assertThat(api.post("abc")).isEqualTo("ok");
      assertThat(head.get()).startsWith("POST / HTTP/1.1").endsWith("abc");
      assertThat(server.requests()).hasSize(1);
    }
  }

  /** Accepts a SOCKS 5 connection, and plays the server itself. */
  private static String answerThroughSocks(ServerSocket proxy) throws IOException {
    try (Socket socket = proxy.accept()) {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      assertThat(in.read()).isEqualTo(5);
      in.skipNBytes(in.read());
      socket.getOutputStream().write(new byte[] {5, 0});
      in.skipNBytes(3);
      int kind = in.read();
      in.skipNBytes((kind == 3 ? in.read() : kind * 4) + 2);
      socket.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
      StringBuilder request = new StringBuilder();
      while (request.indexOf("\r\n\r\nabc") < 0) {
        request.append((char) in.readUnsignedByte());
      }
      String reply = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 2\r\n\r\nok";
      socket.getOutputStream().write(reply.getBytes(UTF_8));
      return request.toString();
    }
  }

  private void trustByDefault() throws Exception {
    SSLContext context = Identity.localhost().context();
    setSocketFactory(context);
    setLate(SSLContext.getDefault(), SSLContext::setDefault, context);
  }

  private void setSocketFactory(SSLContext context) {
    setLate(
        HttpsURLConnection.getDefaultSSLSocketFactory(),
        HttpsURLConnection::setDefaultSSLSocketFactory,
        context.getSocketFactory());
  }

  @Test
  void patchGoesOverTlsWithTheDefaultContext() throws Exception {
    try (TlsServer secure = new TlsServer()) {
      Api tls = at(secure.url());
      assertThatThrownBy(() -> tls.post("abc")).hasCauseInstanceOf(SSLHandshakeException.class);
      trustByDefault();
      tls.get(Map.of());

      assertThat(tls.patch("abc")).startsWith("3 3:");
      assertThat(tls.post("abc")).startsWith("3 3:");
      assertThatThrownBy(() -> at(secure.urlByAddress()).patch("abc"))
          .hasCauseInstanceOf(SSLHandshakeException.class);
    }
  }

  @Test
  void defaultSocketFactoryIsHonouredWhetherItTrustsMoreOrLess() throws Exception {
    SSLContext distrustful = SSLContext.getDefault();
    try (TlsServer secure = new TlsServer()) {
      Api tls = at(secure.url());
      setSocketFactory(Identity.localhost().context());
      assertThat(tls.post("abc")).startsWith("3 3:");
      assertPatchIsRefused(tls, "TLS may have settings that it cannot take");

      trustByDefault();
      assertThat(tls.patch("abc")).startsWith("3 3:");

      setSocketFactory(distrustful);
      assertThatThrownBy(() -> tls.post("abc")).hasCauseInstanceOf(SSLHandshakeException.class);
    }
  }

  @Test
  void hostnameVerifierIsHonoured() throws Exception {
    trustByDefault();
    try (TlsServer secure = new TlsServer()) {
      Client own = new Client.Default(null, (host, session) -> true);
      Api lenient = builder().client(own).target(Api.class, secure.urlByAddress());
      assertThat(lenient.post("abc")).startsWith("3 3:");

      Api byAddress = at(secure.urlByAddress());
      setLate(
          HttpsURLConnection.getDefaultHostnameVerifier(),
          HttpsURLConnection::setDefaultHostnameVerifier,
          (host, session) -> true);
      assertThat(byAddress.post("abc")).startsWith("3 3:");
    }
  }
}
