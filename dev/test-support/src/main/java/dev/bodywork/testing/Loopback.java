package dev.bodywork.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** An HTTP server on a free loopback port. It records requests and answers 204 unless told. */
public final class Loopback implements AutoCloseable {
  static {
    // Without this, each small reply waits 40 ms for a delayed acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Received> requests = new CopyOnWriteArrayList<>();
  private volatile HttpHandler handler = exchange -> record(exchange, 204, null, new byte[0]);

  /** Starts a server. */
  public Loopback() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** The base URL, with no closing slash. */
  public String url() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  /** Records each request, and answers it with UTF-8 text. */
  public Loopback reply(int status, @Nullable String contentType, String body) {
    return reply(status, contentType, body.getBytes(UTF_8));
  }

  /** Records each request, and answers it with bytes. Headers are pairs of name and value. */
  public Loopback reply(int status, @Nullable String contentType, byte[] body, String... headers) {
    return handle(exchange -> record(exchange, status, contentType, body, headers));
  }

  /** Hands each exchange over unread. A handler that throws drops the connection. */
  public Loopback handle(HttpHandler handler) {
    this.handler = handler;
    return this;
  }

  /** Reads and records one request, and answers it. */
  public void record(
      HttpExchange exchange,
      int status,
      @Nullable String contentType,
      byte[] body,
      String... headers)
      throws IOException {
    requests.add(new Received(exchange));
    if (contentType != null) {
      exchange.getResponseHeaders().add("Content-Type", contentType);
    }
    for (int i = 0; i < headers.length; i += 2) {
      exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
    }
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }

  /** The requests whose bodies arrived whole, oldest first. */
  public List<Received> requests() {
    return List.copyOf(requests);
  }

  /** The newest of {@link #requests()}. */
  public Received last() {
    if (requests.isEmpty()) {
      throw new AssertionError("The server has received no request.");
    }
    return requests.get(requests.size() - 1);
  }

  private void serve(HttpExchange exchange) throws IOException {
    handler.handle(exchange);
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
