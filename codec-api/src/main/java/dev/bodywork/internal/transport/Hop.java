package dev.bodywork.internal.transport;

import dev.bodywork.Payload;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.PayloadSource;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Response;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One request in a chain of redirects, followed as RFC 9110 says in section 15.4.
 *
 * @param request without its body
 * @param body the body, if there is one
 * @param redirects how many came before
 */
record Hop(Request request, @Nullable Payload body, int redirects) {
  private static final int MOST_REDIRECTS = 20;
  private static final Set<Integer> STATUSES = Set.of(301, 302, 303, 307, 308);
  private static final String[] FOR_THE_ORIGIN = {
    "Authorization", "Proxy-Authorization", "Cookie", "Host"
  };
  private static final String[] ABOUT_THE_BODY = {
    Headers.TYPE,
    Headers.ENCODING,
    "Content-Language",
    "Content-Location",
    "Content-Digest",
    "Content-MD5",
    "Digest",
    "Last-Modified",
    "Expect"
  };

  /** The next request, with the reply closed; or null if the reply is the one to return. */
  @Nullable Hop after(Response response) {
    String location =
        STATUSES.contains(response.status()) ? Headers.last(response.headers(), "Location") : null;
    URL from = location == null ? null : parse(request.url());
    URL to = location == null || from == null ? null : Locations.resolve(from, location);
    if (to == null || from == null || !mayFollow(from, to)) {
      return null;
    }
    response.close();
    if (redirects == MOST_REDIRECTS) {
      throw Failures.encode(request, "the server redirected more than 20 times.", null);
    }
    Map<String, Collection<String>> headers =
        sameOrigin(from, to)
            ? Headers.without(request.headers())
            : Headers.without(request.headers(), FOR_THE_ORIGIN);
    if (becomesGet(response.status())) {
      Map<String, Collection<String>> rest = Headers.without(headers, ABOUT_THE_BODY);
      return new Hop(to(HttpMethod.GET, to, rest), null, redirects + 1);
    }
    if (body != null && PayloadSource.of(body).isSpent()) {
      throw Failures.encode(
          request,
          "the server answered %s, and the one-shot body cannot be sent again to %s."
              .formatted(response.status(), to.getPath()),
          null);
    }
    return new Hop(to(request.httpMethod(), to, headers), body, redirects + 1);
  }

  private boolean becomesGet(int status) {
    return status == 303
        ? request.httpMethod() != HttpMethod.HEAD
        : status < 303 && request.httpMethod() == HttpMethod.POST;
  }

  private Request to(HttpMethod method, URL url, Map<String, Collection<String>> headers) {
    return Request.create(method, url.toString(), headers, null, null, request.requestTemplate());
  }

  private static @Nullable URL parse(String text) {
    try {
      return new URL(text);
    } catch (MalformedURLException e) {
      return null;
    }
  }

  /** Never from https to http, nor to another scheme. */
  private static boolean mayFollow(URL from, URL to) {
    return to.getProtocol().equals("https")
        || (to.getProtocol().equals("http") && from.getProtocol().equals("http"));
  }

  private static boolean sameOrigin(URL from, URL to) {
    return from.getProtocol().equals(to.getProtocol())
        && from.getHost().equalsIgnoreCase(to.getHost())
        && port(from) == port(to);
  }

  private static int port(URL url) {
    return url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
  }
}
