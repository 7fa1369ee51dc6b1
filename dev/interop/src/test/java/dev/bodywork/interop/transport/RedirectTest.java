package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.FeignException;
import feign.Request;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectTest extends TransportTest {
  @AutoClose final Loopback server = new Loopback();

  private void redirect(int status, String location) {
    server.handle(
        exchange -> {
          boolean first = exchange.getRequestURI().toString().equals("/");
          byte[] text = (first ? "moved" : "arrived").getBytes(UTF_8);
          server.record(exchange, first ? status : 200, "text/plain", text, "Location", location);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "301, GET 0 null",
    "302, GET 0 null",
    "303, GET 0 null",
    "307, POST 2097152 application/octet-stream",
    "308, POST 2097152 application/octet-stream"
  })
  void fileIsSentAgainWhereTheVerbIsKept(int status, String second) throws IOException {
    redirect(status, "/next?a=b%20c");

    assertThat(api(server.url()).post(file(2 * MIB))).isEqualTo("arrived");
    Received last = server.last();
    assertThat(last.uri()).hasToString("/next?a=b%20c");
    assertThat(last.method() + " " + last.body().length + " " + last.header("Content-Type"))
        .isEqualTo(second);
  }

  @ParameterizedTest
  @CsvSource({
    "next, /next",
    "?page=2, /?page=2",
    "/a b#part, /a%20b",
    "/a/../b, /b",
    "../../../c, /c",
    "/a/./b/.., /a/",
    "/caf\u00c3\u00a9?q=\u00c3\u00a9, /caf%C3%A9?q=%C3%A9",
    "/a//b, /a//b",
    "/.well-known/a?b=../c, /.well-known/a?b=../c"
  })
  void locationIsResolvedAlike(String location, String target) {
    redirect(302, location);
    api(server.url()).text();

    assertThat(server.last().uri()).hasToString(target);
  }

  @Test
  void oneShotBodyIsNotSentAgain() {
    redirect(307, "/next");

    assertThatThrownBy(() -> api(server.url()).post(once("abc")))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#post(Object): the server answered 307, and the one-shot body cannot be sent again"
                + " to /next.");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void optionsCanTurnRedirectsOff() {
    redirect(302, "/next");
    Request.Options staying = new Request.Options(60, SECONDS, 60, SECONDS, false);

    assertThatThrownBy(builder().options(staying).target(Api.class, server.url())::text)
        .isInstanceOfSatisfying(FeignException.class, e -> assertThat(e.status()).isEqualTo(302));
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void credentialsStayWithTheirOrigin() {
    Map<String, String> headers =
        Map.of(
            "Authorization",
            "Bearer t",
            "Proxy-Authorization",
            "Bearer p",
            "Cookie",
            "a=b",
            "X-Id",
            "7");
    redirect(307, "/next");
    api(server.url()).post("abc", headers);
    assertThat(server.last().header("Authorization")).isEqualTo("Bearer t");

    try (Loopback other = new Loopback()) {
      redirect(307, other.url() + "/next");
      api(server.url()).post("abc", headers);

      assertThat(other.last().header("Authorization")).isNull();
      assertThat(other.last().header("Proxy-Authorization")).isNull();
      assertThat(other.last().header("Cookie")).isNull();
      assertThat(other.last().header("X-Id")).isEqualTo("7");
    }
  }

  @Test
  void loopEnds() {
    redirect(302, "/");

    assertThatThrownBy(api(server.url())::text)
        .hasMessage("Api#text(): the server redirected more than 20 times.");
    assertThat(server.requests()).hasSize(21);
  }
}
