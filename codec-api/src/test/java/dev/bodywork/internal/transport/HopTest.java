package dev.bodywork.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Response;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The redirect rules alone. Nothing is sent. */
class HopTest {
  private static Hop follow(HttpMethod verb, String from, int status, String location) {
    Map<String, Collection<String>> headers =
        Map.of(
            "authorization",
            List.of("secret"),
            "Content-Type",
            List.of("text/plain"),
            "digest",
            List.of("sha-256=x"));
    Request request = Request.create(verb, from, headers, null, null, null);
    Response response =
        Response.builder()
            .status(status)
            .request(request)
            .headers(location == null ? Map.of() : Map.of("location", List.of(location)))
            .build();
    return new Hop(request, Payload.of("abc", MediaType.TEXT), 0).after(response);
  }

  @ParameterizedTest
  @CsvSource({
    "POST, 301, GET", "POST, 302, GET", "POST, 303, GET", "POST, 307, POST", "POST, 308, POST",
    "PUT, 301, PUT", "PUT, 302, PUT", "PUT, 303, GET", "DELETE, 302, DELETE", "HEAD, 303, HEAD"
  })
  void bodyAndTypeStayWithTheVerb(HttpMethod verb, int status, HttpMethod expected) {
    Hop next = follow(verb, "http://a.test/", status, "/b");

    assertThat(next.request().httpMethod()).isEqualTo(expected);
    assertThat(next.body() != null).isEqualTo(verb == expected);
    assertThat(next.request().headers().containsKey("Content-Type")).isEqualTo(verb == expected);
    assertThat(next.request().headers().containsKey("Digest")).isEqualTo(verb == expected);
  }

  @ParameterizedTest
  @CsvSource({
    "c, http://a.test/x/c, true",
    "../c?d, http://a.test/c?d, true",
    "/x/./../c, http://a.test/c, true",
    "?q=2, http://a.test/x/y?q=2, true",
    "http://A.test:80/c, http://A.test:80/c, true",
    "//b.test/c, http://b.test/c, false",
    "http://a.test:81/, http://a.test:81/, false",
    "https://a.test/, https://a.test/, false"
  })
  void credentialsStayWithTheOrigin(String location, String url, boolean kept) {
    Request next = follow(HttpMethod.PUT, "http://a.test/x/y?q=1", 307, location).request();

    assertThat(next.url()).isEqualTo(url);
    assertThat(next.headers().containsKey("Authorization")).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({
    "302,",
    "304, /b",
    "201, /b",
    "302, http://a.test/",
    "302, ftp://a.test/",
    "302, x:y"
  })
  void replyIsReturnedAsItIs(int status, String location) {
    assertThat(follow(HttpMethod.PUT, "https://a.test/", status, location)).isNull();
  }
}
