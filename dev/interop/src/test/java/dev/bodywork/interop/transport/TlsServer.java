package dev.bodywork.interop.transport;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLParameters;

/** An HTTPS server on loopback that demands a client certificate and fingerprints each body. */
final class TlsServer implements AutoCloseable {
  private final HttpsServer server;
  private final Set<Integer> clientPorts = ConcurrentHashMap.newKeySet();

  TlsServer() {
    try {
      server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setHttpsConfigurator(
        new HttpsConfigurator(Identity.localhost().context()) {
          @Override
          public void configure(HttpsParameters connection) {
            SSLParameters parameters = getSSLContext().getDefaultSSLParameters();
            parameters.setNeedClientAuth(true);
            connection.setSSLParameters(parameters);
          }
        });
    server.createContext("/", this::serve);
    server.start();
  }

  String url() {
    return "https://localhost:" + server.getAddress().getPort();
  }

  /** A URL whose host the certificate does not name. */
  String urlByAddress() {
    return "https://127.0.0.1:" + server.getAddress().getPort();
  }

  /** How many connections have brought a request. */
  int connections() {
    return clientPorts.size();
  }

  private void serve(HttpExchange exchange) throws IOException {
    clientPorts.add(exchange.getRemoteAddress().getPort());
    exchange.getResponseHeaders().add("Keep-Alive", "timeout=120");
    TransportTest.answerWithFingerprint(exchange);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
