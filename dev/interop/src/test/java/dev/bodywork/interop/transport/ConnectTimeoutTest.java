package dev.bodywork.interop.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import feign.Request;
import feign.RetryableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A server that listens and never accepts. */
@Timeout(40)
class ConnectTimeoutTest extends TransportTest {
  private final List<Socket> waiting = new ArrayList<>();
  @AutoClose private ServerSocket server;

  @BeforeEach
  void listen() throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
  }

  @AfterEach
  void hangUp() throws IOException {
    for (Socket socket : waiting) {
      socket.close();
    }
  }

  private void assertTimesOut(String scheme, Request.Options options) {
    String url = scheme + "://127.0.0.1:" + server.getLocalPort();

    assertThatThrownBy(() -> builder().options(options).target(Api.class, url).post(once("abc")))
        .isInstanceOf(RetryableException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void connectingTimesOut() throws IOException {
    fillBacklog();

    assertTimesOut("http", new Request.Options(300, MILLISECONDS, 300, SECONDS, true));
  }

  @Test
  void tlsHandshakeTimesOut() {
    assertTimesOut("https", new Request.Options(1, SECONDS, 1, SECONDS, true));
  }

  private void fillBacklog() throws IOException {
    while (waiting.size() < 20) {
      Socket socket = new Socket();
      waiting.add(socket);
      try {
        socket.connect(server.getLocalSocketAddress(), 500);
      } catch (SocketTimeoutException full) {
        return;
      } catch (SocketException refused) {
        break;
      }
    }
    abort("This system does not keep connections waiting when the backlog is full.");
  }
}
