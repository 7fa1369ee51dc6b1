package example.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Listens on a free loopback port. */
final class Server implements AutoCloseable {
  private static final String BOOK =
      "{\"data\":{\"book\":{\"title\":\"é\",\"due\":\"2023-12-18\"}}}";

  private final HttpServer server;

  Server() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", call -> reply(call, "application/json", BOOK.getBytes(UTF_8)));
    server.createContext(
        "/query",
        call -> reply(call, "text/plain", call.getRequestURI().getRawQuery().getBytes(UTF_8)));
    server.createContext(
        "/echo",
        call ->
            reply(
                call,
                call.getRequestHeaders().getFirst("Content-Type"),
                call.getRequestBody().readAllBytes()));
    server.start();
  }

  String url() {
    return "http://localhost:" + server.getAddress().getPort();
  }

  private static void reply(HttpExchange call, String type, byte[] body) throws IOException {
    try (call) {
      call.getResponseHeaders().add("Content-Type", type);
      call.sendResponseHeaders(200, body.length);
      call.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
