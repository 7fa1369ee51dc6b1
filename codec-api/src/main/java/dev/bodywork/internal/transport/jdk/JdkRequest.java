package dev.bodywork.internal.transport.jdk;

import dev.bodywork.internal.transport.Locations;
import dev.bodywork.internal.transport.RequestHead;
import dev.bodywork.internal.transport.RestrictedHeaders;
import feign.Request;
import feign.codec.EncodeException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request as java.net.http takes it, which is stricter than the other clients. */
final class JdkRequest {
  private static final String UNSAFE_IN_URL = " \"<>\\^`{|}[]";

  private final Request request;
  private final URI uri;
  private final HttpRequest.Builder builder;
  private final List<String> leftOut = new ArrayList<>(0);
  private boolean expectsContinue;

  /**
   * Converts all but the body.
   *
   * @throws EncodeException if the client cannot send the URL or a header
   */
  JdkRequest(Request request) {
    this.request = request;
    this.uri = uriOf(request.url());
    this.builder = HttpRequest.newBuilder(uri);
    request.headers().forEach((name, values) -> values.forEach(value -> header(name, value)));
  }

  Request original() {
    return request;
  }

  URI uri() {
    return uri;
  }

  boolean expectsContinue() {
    return expectsContinue;
  }

  /** Whether the URL and all headers go as they are. */
  boolean isVerbatim() {
    return leftOut.isEmpty() && !expectsContinue && uri.toString().equals(request.url());
  }

  void addUnlessSet(String name, String value) {
    if (!request.headers().containsKey(name)) {
      header(name, value);
    }
  }

  HttpRequest with(@Nullable BodyPublisher body) {
    leftOut.forEach(name -> RestrictedHeaders.leftOut(name, "java.net.http"));
    if (body == null && request.httpMethod() == Request.HttpMethod.GET) {
      return builder.GET().build();
    }
    return builder
        .expectContinue(expectsContinue && body != null)
        .method(
            request.httpMethod().name(), body == null ? HttpRequest.BodyPublishers.noBody() : body)
        .build();
  }

  private void header(String name, String value) {
    if (!RequestHead.isAscii(value)) {
      int first = value.codePoints().filter(c -> c >= 0x80).findFirst().orElseThrow();
      throw new EncodeException(
          "java.net.http cannot send U+%04X in the header %s. Percent-encode the value."
              .formatted(first, name));
    }
    if (name.equalsIgnoreCase("Expect") && value.equalsIgnoreCase("100-continue")) {
      expectsContinue = true;
      return;
    }
    try {
      builder.header(name, value);
    } catch (IllegalArgumentException e) {
      if (!RestrictedHeaders.includes(name)) {
        throw new EncodeException("java.net.http cannot send the header " + name + ".", e);
      }
      leftOut.add(name);
    }
  }

  private static URI uriOf(String url) {
    URI uri = parse(url);
    if (uri == null || !RequestHead.isAscii(url)) {
      int path = Math.max(url.indexOf('/', url.indexOf("//") + 2), 0);
      String escaped = Locations.escape(url.substring(path), c -> UNSAFE_IN_URL.indexOf(c) >= 0);
      uri = parse(url.substring(0, path) + escaped);
    }
    if (uri == null || uri.getHost() == null || !isHttp(uri.getScheme())) {
      throw new EncodeException(
          "java.net.http cannot send to this URL. It takes http and https, no underscore in a"
              + " host, and no bare percent sign.");
    }
    return uri;
  }

  private static boolean isHttp(@Nullable String scheme) {
    return "http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme);
  }

  private static @Nullable URI parse(String url) {
    try {
      return new URI(url);
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
