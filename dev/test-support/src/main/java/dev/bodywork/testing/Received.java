package dev.bodywork.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request as the server saw it. */
public final class Received {
  private final String method;
  private final URI uri;
  private final Headers headers;
  private final byte[] body;

  /** Reads the whole request. */
  public Received(HttpExchange exchange) throws IOException {
    method = exchange.getRequestMethod();
    uri = exchange.getRequestURI();
    headers = exchange.getRequestHeaders();
    body = exchange.getRequestBody().readAllBytes();
  }

  public String method() {
    return method;
  }

  public URI uri() {
    return uri;
  }

  /** Every value of a header. */
  public List<String> headers(String name) {
    return headers.getOrDefault(name, List.of());
  }

  /** The one value of a header, or null. A repeated header fails the test. */
  public @Nullable String header(String name) {
    List<String> values = headers(name);
    if (values.size() > 1) {
      throw new AssertionError(name + " came more than once: " + values);
    }
    return values.isEmpty() ? null : values.get(0);
  }

  public byte[] body() {
    return body.clone();
  }

  /** The body as UTF-8. */
  public String text() {
    return new String(body, UTF_8);
  }
}
