package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.testing.Loopback;
import feign.FeignException;
import feign.RetryableException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A server that answers before it has read the body, and hangs up. */
class EarlyReplyTest extends TransportTest {
  @AutoClose final SocketServer server = new SocketServer();

  private void answerEarly(int status, String text) {
    server.play(
        peer -> {
          peer.send(
              "HTTP/1.1 %s X\r\nContent-Length: %s\r\n\r\n%s"
                  .formatted(status, text.length(), text));
          peer.socket().shutdownOutput();
          peer.socket().close();
        });
  }

  /**
   * The others give up on the connection when a write fails. For java.net.http either is right: it
   * has the reply if that came before the failure.
   */
  private boolean readsEarlyReply(boolean sized, boolean didRead) {
    return switch (transport) {
      case OKHTTP -> true;
      case HC5 -> sized;
      case STOCK -> !sized;
      case JDK -> didRead;
    };
  }

  @ParameterizedTest
  @CsvSource({"401, true", "401, false", "413, true", "413, false"})
  void refusalIsReadOrTheErrorSaysHowToGetIt(int status, boolean sized) throws IOException {
    answerEarly(status, "no");
    Object body = large(sized);

    Throwable failure = catchThrowable(() -> api(server.url()).post(body));

    if (readsEarlyReply(sized, failure instanceof FeignException.FeignClientException)) {
      assertThat(((FeignException) failure).status()).as("%s", failure).isEqualTo(status);
    } else {
      assertThat(failure)
          .isInstanceOf(RetryableException.class)
          .hasMessageStartingWith("The connection closed before the body was sent")
          .hasMessageContaining("send Expect: 100-continue to get its reply");
    }
    assertThat(server.heads()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"401, true", "401, false", "413, true", "413, false"})
  void withExpectEveryTransportGetsTheRefusal(int status, boolean sized) throws IOException {
    server.play(
        peer -> peer.send("HTTP/1.1 " + status + " X\r\nX-Why: full\r\nContent-Length: 0\r\n\r\n"));
    Object body = large(sized);

    assertThatThrownBy(() -> api(server.url()).post(body, Map.of("Expect", "100-continue")))
        .isInstanceOfSatisfying(
            FeignException.class,
            e ->
                assertThat(e.status() + " " + e.responseHeaders().get("x-why"))
                    .isEqualTo(status + " [full]"));
    assertThat(server.heads()).hasSize(1);
  }

  @Test
  void withExpectASuccessInPlaceOfTheGoAheadIsAFailure() throws IOException {
    answerEarly(200, "ok");
    Object body = large(true);

    assertThatThrownBy(() -> api(server.url()).post(body, Map.of("Expect", "100-continue")))
        .hasMessageStartingWith("The server answered 200, but did not take the whole body");
  }

  @Test
  void withExpectARedirectDoesNotUseUpAOneShotBody() {
    try (Loopback storage = new Loopback()) {
      server.play(
          peer ->
              peer.send(
                  "HTTP/1.1 307 X\r\nContent-Length: 0\r\nLocation: "
                      + storage.url()
                      + "\r\n\r\n"));
      api(server.url()).post(once("abc"), Map.of("Expect", "100-continue"));

      assertThat(storage.last().text()).isEqualTo("abc");
    }
  }

  @Test
  void withExpectTheBodyFollowsTheGoAhead() {
    try (Loopback willing = new Loopback()) {
      api(willing.url()).post(once("abc"), Map.of("Expect", "100-continue"));

      assertThat(willing.last().text()).isEqualTo("abc");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void successBeforeTheWholeBodyIsAFailure(boolean sized) throws IOException {
    answerEarly(200, "ok");
    Object body = large(sized);

    Throwable failure = catchThrowable(() -> api(server.url()).post(body));

    assertThat(failure)
        .isInstanceOf(RetryableException.class)
        .hasMessageStartingWith(
            readsEarlyReply(sized, failure.getMessage().contains("answered"))
                ? "The server answered 200, but did not take the whole body"
                : "The connection closed before the body was sent");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void brokenConnectionIsNotUsedAgain(boolean sized) throws IOException {
    answerEarly(413, "");
    Object body = large(sized);
    Api api = api(server.url());
    assertThatThrownBy(() -> api.post(body)).isInstanceOf(FeignException.class);

    server.play(peer -> peer.send("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok"));
    assertThat(api.post(once("abc"))).isEqualTo("ok");
  }

  @Test
  void textOfA401IsRead() throws IOException {
    try (Loopback guarded = new Loopback().reply(401, "text/plain", "expired")) {
      for (Object body : List.of("", "abc", new byte[100_000], file(3 * MIB))) {
        assertThatThrownBy(() -> api(guarded.url()).post(body))
            .isInstanceOfSatisfying(
                FeignException.Unauthorized.class,
                e -> assertThat(e.contentUTF8()).isEqualTo("expired"));
      }
    }
  }
}
