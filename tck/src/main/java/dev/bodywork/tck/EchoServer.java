package dev.bodywork.tck;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import feign.Request;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real server on a free loopback port, which answers with the body and label it was sent. */
final class EchoServer implements AutoCloseable {
  private final HttpServer server;
  private final List<Sent> requests = new CopyOnWriteArrayList<>();

  EchoServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::echo);
    server.start();
  }

  String url() {
    return Wire.URL + ":" + server.getAddress().getPort();
  }

  List<Sent> requests() {
    return requests;
  }

  private void echo(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      Request.HttpMethod verb = Request.HttpMethod.valueOf(exchange.getRequestMethod());
      Map<String, Collection<String>> headers = new LinkedHashMap<>(exchange.getRequestHeaders());
      String url = Wire.URL + exchange.getRequestURI();
      Sent sent = new Sent(Request.create(verb, url, headers, body, null, null), body.length, body);
      requests.add(sent);
      exchange.getResponseHeaders().add("Content-Type", sent.label().toString());
      exchange.sendResponseHeaders(200, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
