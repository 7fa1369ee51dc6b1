package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.testing.Loopback;
import feign.FeignException;
import feign.Request;
import feign.RetryableException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's own TLS settings and proxy, while streaming. */
class TlsAndProxyTest extends TransportTest {
  /** Far less than the bodies here, so that a buffered one would fail. */
  private static final Codecs UNBUFFERED = Codecs.builder().limit(Limit.BODY_BYTES, 1000).build();

  @AutoClose final TlsServer secure = new TlsServer();
  @AutoClose final SocketServer proxy = new SocketServer();

  private void assertStreams(String url) throws IOException {
    Api api = builder(UNBUFFERED).target(Api.class, url);
    Path file = Files.write(folder.resolve("noise"), noise(3 * MIB));

    assertThat(api.post(file)).isEqualTo("3145728 " + fingerprint(file));
    assertThat(api.post(Files.newInputStream(file))).isEqualTo("null " + fingerprint(file));
  }

  /** Relays to one server of this test, whatever the request names. */
  private void relayTo(String url) {
    proxy.play(
        peer -> {
          try (Socket origin = new Socket("localhost", URI.create(url).getPort())) {
            if (peer.head().startsWith("CONNECT")) {
              peer.send("HTTP/1.1 200 OK\r\n\r\n");
            } else {
              origin.getOutputStream().write(peer.head().getBytes(ISO_8859_1));
            }
            Callable<Long> back =
                () -> {
                  try (OutputStream out = peer.socket().getOutputStream()) {
                    return origin.getInputStream().transferTo(out);
                  }
                };
            new Thread(new FutureTask<>(back)).start();
            peer.in().transferTo(origin.getOutputStream());
          }
        });
  }

  @Test
  void trustAndClientCertificateAreUsed() throws IOException {
    reopen(1, Identity.localhost(), null);

    assertStreams(secure.url());
    assertThat(secure.connections()).isOne();
  }

  @Test
  void unknownCertificateIsRefused() {
    assertThatThrownBy(() -> api(secure.url()).post(once("abc")))
        .hasCauseInstanceOf(SSLHandshakeException.class);
    assertThat(secure.connections()).isZero();
  }

  @Test
  void certificateForAnotherNameIsRefused() throws IOException {
    reopen(1, Identity.localhost(), null);

    assertThatThrownBy(() -> api(secure.urlByAddress()).post(once("abc")))
        .isInstanceOf(RetryableException.class);
    assertThat(secure.connections()).isZero();
  }

  @Test
  void plainRequestGoesThroughTheProxy() throws IOException {
    reopen(1, null, proxy.address());
    try (Loopback origin = new Loopback().handle(TransportTest::answerWithFingerprint)) {
      relayTo(origin.url());

      assertStreams(origin.url());
      assertThat(proxy.heads().get(0)).startsWith("POST " + origin.url() + "/ HTTP/1.1\r\n");
    }
  }

  @Test
  void tlsIsTunnelledThroughTheProxy() throws IOException {
    reopen(1, Identity.localhost(), proxy.address());
    relayTo(secure.url());

    assertStreams(secure.url());
    assertThat(proxy.heads().get(0))
        .startsWith("CONNECT " + URI.create(secure.url()).getAuthority());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void writeTimesOutOverTls(boolean sized) throws IOException {
    reopen(1, Identity.localhost(), null);
    Request.Options options = new Request.Options(60, SECONDS, 3, SECONDS, true);
    try (SocketServer deaf =
        new SocketServer(Identity.localhost().context().getServerSocketFactory())) {
      deaf.play(peer -> {});
      Api api = builder().options(options).target(Api.class, deaf.url());

      assertThat(failureAfter(() -> !deaf.heads().isEmpty(), () -> api.post(large(sized))))
          .hasMessageStartingWith("Write timed out: the server read nothing for 3000 ms");
    }
  }

  @Test
  void redirectFromTlsToPlainIsNotFollowed() throws IOException {
    reopen(1, Identity.localhost(), null);
    try (Loopback plain = new Loopback();
        SocketServer moved =
            new SocketServer(Identity.localhost().context().getServerSocketFactory())) {
      moved.play(
          peer ->
              peer.send(
                  "HTTP/1.1 307 X\r\nContent-Length: 0\r\nLocation: " + plain.url() + "\r\n\r\n"));

      assertThatThrownBy(api(moved.url())::text)
          .isInstanceOfSatisfying(FeignException.class, e -> assertThat(e.status()).isEqualTo(307));
      assertThat(plain.requests()).isEmpty();
    }
  }
}
