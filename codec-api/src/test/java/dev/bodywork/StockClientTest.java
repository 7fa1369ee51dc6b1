package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.internal.feign.ConnectionOpener;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Client;
import feign.RequestLine;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The settings of Feign's stock client, whose fields differ between releases of Feign 13. */
@Timeout(60)
@SuppressWarnings("deprecation")
class StockClientTest extends ClientTest {
  interface Api {
    @RequestLine("POST /")
    void send(Object body);

    @RequestLine("POST /jobs?id=1")
    void start();
  }

  private Api through(Client client) {
    return builder().client(client).target(Api.class, server.url());
  }

  @Test
  void bodilessPostHasLengthZeroAndIsNoForm() {
    client(Api.class).start();

    assertThat(server.last().uri()).hasToString("/jobs?id=1");
    assertThat(server.last().header("Content-Length")).isEqualTo("0");
    assertThat(server.last().header("Content-Type")).isNull();
  }

  @Test
  void bodilessPostKeepsADeclaredTypeAndTheTextOfA401() {
    server.reply(401, "text/plain", "expired");
    Api api =
        builder()
            .requestInterceptor(template -> template.header("Content-Type", "application/json"))
            .target(Api.class, server.url());

    assertThatThrownBy(api::start).hasMessageContaining("[expired]");
    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
  }

  @Test
  void tlsSettingsReachTheConnection() throws Exception {
    SSLSocketFactory sockets = SSLContext.getDefault().getSocketFactory();
    HostnameVerifier verifier = (host, session) -> false;
    Client stock = new Client.Default(sockets, verifier);
    URL neverConnected = new URL(server.url().replace("http:", "https:"));

    HttpsURLConnection connection =
        (HttpsURLConnection)
            new ConnectionOpener(stock, FeignDefaults.senderOf(stock)).open(neverConnected);

    assertThat(connection.getSSLSocketFactory()).isSameAs(sockets);
    assertThat(connection.getHostnameVerifier()).isSameAs(verifier);
  }

  @Test
  void proxyAndItsCredentialsAreUsedWhileStreaming() {
    try (Loopback proxy = new Loopback()) {
      InetSocketAddress address =
          new InetSocketAddress("localhost", URI.create(proxy.url()).getPort());
      through(new Client.Proxied(null, null, new Proxy(Proxy.Type.HTTP, address), "user", "word"))
          .send(new TrackedStream("abc"));

      assertThat(proxy.last().uri()).hasToString(server.url() + "/");
      assertThat(proxy.last().header("Proxy-Authorization")).isEqualTo("Basic dXNlcjp3b3Jk");
      assertThat(proxy.last().header("Transfer-Encoding")).isEqualTo("chunked");
      assertThat(proxy.last().text()).isEqualTo("abc");
      assertThat(server.requests()).isEmpty();
    }
  }

  @Test
  void requestBufferingKeepsTheTextOfA401() {
    server.reply(401, "text/plain", "expired");

    assertThatThrownBy(() -> through(new Client.Default(null, null, false)).send("abc"))
        .hasMessageContaining("[expired]");
  }

  @Test
  void requestBufferingLetsAnAuthenticatorAnswer() {
    server.handle(
        exchange -> {
          int status = exchange.getRequestHeaders().containsKey("Authorization") ? 204 : 401;
          server.record(exchange, status, null, new byte[0], "WWW-Authenticate", "Basic realm=x");
        });
    Authenticator authenticator =
        new Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication("user", "word".toCharArray());
          }
        };
    Client own =
        new Client.Default(null, null, false) {
          @Override
          public HttpURLConnection getConnection(URL url) throws IOException {
            HttpURLConnection connection = super.getConnection(url);
            connection.setAuthenticator(authenticator);
            return connection;
          }
        };
    through(own).send("abc");

    assertThat(server.requests()).map(Received::text).containsExactly("abc", "abc");
    assertThat(server.last().header("Authorization")).isEqualTo("Basic dXNlcjp3b3Jk");
  }
}
