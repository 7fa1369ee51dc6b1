package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.testing.Bytes;
import feign.FeignException;
import feign.Request;
import feign.RetryableException;
import feign.codec.DecodeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a reply begins and ends, byte by byte. */
class FramingTest extends TransportTest {
  private static final String OK = "HTTP/1.1 200 OK\r\n";
  private static final String CHUNKED = "Transfer-Encoding: chunked\r\n";
  private static final String HINTS = "HTTP/1.1 103 Early Hints\r\nLink: </a.css>\r\n\r\n";

  @AutoClose final SocketServer server = new SocketServer();

  private Api api() {
    return api(server.url());
  }

  /** A wait that never ends is then a failure of the test, and not of the call. */
  private Api patient() {
    Request.Options forEver = new Request.Options(0, TimeUnit.SECONDS, 0, TimeUnit.SECONDS, true);
    return builder().options(forEver).target(Api.class, server.url());
  }

  private void sendAndStay(String reply) {
    server.play(peer -> peer.send(reply));
  }

  private void sendAndHangUp(String reply) {
    server.play(
        peer -> {
          peer.send(reply.replaceFirst("200 OK\r\n", "$0Connection: close\r\n"));
          peer.socket().shutdownOutput();
        });
  }

  private static String sized(String body) {
    return "Content-Length: " + body.length() + "\r\n\r\n" + body;
  }

  private static String chunk(String bytes) {
    return Integer.toHexString(bytes.length()) + "\r\n" + bytes + "\r\n";
  }

  private static String coded(String coding, String text) throws IOException {
    byte[] bytes = text.getBytes(ISO_8859_1);
    if (coding.equals("gzip")) {
      return new String(Bytes.gzip(bytes), ISO_8859_1);
    }
    if (coding.equals("identity")) {
      return text;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new DeflaterOutputStream(packed, new Deflater(6, coding.equals("raw")))) {
      out.write(bytes);
    }
    return packed.toString(ISO_8859_1);
  }

  private static String label(String coding) {
    return "Content-Encoding: " + coding.replace("raw", "deflate") + "\r\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: 2\r\n\r\nok",
        CHUNKED + "\r\n1\r\no\r\n1;x=y\r\nk\r\n0\r\n\r\n",
        "\r\nok"
      })
  void interimRepliesAreSkipped(String rest) {
    sendAndHangUp("HTTP/1.1 102 Processing\r\n\r\n" + HINTS + OK + rest);

    assertThat(api().text()).isEqualTo("ok");
    assertThat(api().post("abc")).isEqualTo("ok");
    assertThat(api().post(once("abc"))).isEqualTo("ok");
  }

  @Test
  void errorAfterAnInterimReplyKeepsItsHeadersAndBody() {
    sendAndStay(HINTS + "HTTP/1.1 409 Conflict\r\nX-Why: taken\r\n" + sized("no"));

    assertThatThrownBy(patient()::text)
        .isInstanceOfSatisfying(
            FeignException.Conflict.class,
            e ->
                assertThat(e.responseHeaders().get("x-why") + e.contentUTF8())
                    .isEqualTo("[taken]no"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Content-Length: 3\r\n\r\nok", CHUNKED + "\r\n2\r\nok\r\n"})
  void replyAfterAnInterimOneThatIsCutFails(String rest) {
    sendAndHangUp(HINTS + OK + rest);

    assertThatThrownBy(api()::text).isInstanceOf(DecodeException.class);
  }

  @ParameterizedTest
  @CsvSource({"deflate, gzip", "gzip, deflate", "gzip, gzip"})
  void codingsOnTwoLinesAreUndoneInOrder(String first, String second) throws IOException {
    String secondLine = label(second).toLowerCase(Locale.ROOT);
    String body = sized(coded(second, coded(first, "abc")));
    sendAndHangUp(OK + label(first) + label(second) + body);
    assertThat(api().text()).isEqualTo("abc");

    sendAndHangUp(OK + label(first) + secondLine + body);
    assertThat(api().post("x")).isEqualTo("abc");
    assertThat(api().text()).isEqualTo("abc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Content-Length: 0\r\n\r\n", CHUNKED + "\r\n0\r\n\r\n"})
  void emptyGzipBodyIsEmpty(String rest) throws IOException {
    sendAndHangUp(OK + label("gzip") + rest);

    assertThat(api().stream().readAllBytes()).isEmpty();
  }

  @Test
  void allMembersOfAGzipBodyAreRead() throws IOException {
    String members = chunk(coded("gzip", "a")) + chunk(coded("gzip", "") + coded("gzip", "b"));
    sendAndHangUp(OK + label("gzip") + CHUNKED + "\r\n" + members + chunk("\0\n") + "0\r\n\r\n");

    assertThat(api().text()).isEqualTo("ab");
  }

  @Test
  void notModifiedWithALengthHasNoBodyAtOnce() {
    sendAndStay("HTTP/1.1 304 Not Modified\r\nContent-Length: 99\r\n\r\n");

    assertThatThrownBy(patient()::text)
        .isInstanceOfSatisfying(
            FeignException.class, e -> assertThat(e.status() + e.contentUTF8()).isEqualTo("304"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "gzip", "deflate", "raw"})
  void replyThatIsCutAtAnyByteFails(String coding) throws IOException {
    String body = coded(coding, "abc") + (coding.equals("gzip") ? coded(coding, "def") : "");
    String head = OK + label(coding);
    for (int kept = 0; kept <= body.length(); kept++) {
      String start = body.substring(0, kept);
      assertUnreadable(head + CHUNKED + "\r\n" + (kept == 0 ? "" : chunk(start)));
      assertUnreadable(head + "Content-Length: " + (body.length() + 1) + "\r\n\r\n" + start);
      boolean whole = kept == 0 || kept == body.length() || start.equals(coded(coding, "abc"));
      if (!whole && !coding.equals("identity")) {
        assertUnreadable(head + "\r\n" + start);
      }
    }
  }

  private void assertUnreadable(String reply) {
    sendAndHangUp(reply);
    assertThatThrownBy(api()::text, "%s", reply).isInstanceOf(DecodeException.class);
  }

  @ParameterizedTest
  @CsvSource({"gzip, true", "gzip, false", "deflate, false", "raw, true"})
  void replyThatStallsAfterAWholeMemberFails(String coding, boolean sized) throws IOException {
    String member = coded(coding, "abc");
    sendAndStay(
        OK
            + label(coding)
            + (sized ? "Content-Length: 99\r\n\r\n" + member : CHUNKED + "\r\n" + chunk(member)));
    AtomicBoolean answered = new AtomicBoolean();
    Api api = builder().options(IMPATIENT).target(Api.class, server.url());

    Throwable failure =
        failureAfter(
            answered::get,
            () -> {
              try (InputStream in = api.stream()) {
                answered.set(true);
                in.readAllBytes();
              }
            });

    assertThat(failure).isInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void damagedGzipFails() throws IOException {
    String member = coded("gzip", "abc");
    assertUnreadable(OK + label("gzip") + sized(member + "def"));
    assertUnreadable(OK + label("gzip") + sized(member.substring(0, member.length() - 1) + "\1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Transfer-Encoding: gzip, chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n",
        "Transfer-Encoding: gzip\r\n" + CHUNKED + "\r\n2\r\nok\r\n0\r\n\r\n",
        "Transfer-Encoding: identity\r\nContent-Length: 3\r\n\r\nok",
        "Content-Length: 2\r\nContent-Length: 1\r\n\r\nok"
      })
  void framingThatCannotBeTrustedFails(String rest) {
    sendAndHangUp(OK + rest);

    assertThatThrownBy(api()::text).isInstanceOf(FeignException.class);
  }

  @ParameterizedTest
  @CsvSource({"identity, false", "identity, true", "gzip, false"})
  void closingFromAnotherThreadEndsAReaderThatWaits(String coding, boolean sized) throws Exception {
    String start = coded(coding, "a");
    CompletableFuture<SocketServer.Peer> connection = new CompletableFuture<>();
    server.play(
        peer -> {
          peer.send(OK + label(coding));
          peer.send(
              sized ? "Content-Length: 9000000\r\n\r\n" + start : CHUNKED + "\r\n" + chunk(start));
          connection.complete(peer);
        });
    InputStream in = patient().stream();
    assertThat(in.readNBytes(1)).asString(UTF_8).isEqualTo("a");
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    Thread reader = new Thread(() -> ending.complete(catchThrowable(in::read)));
    reader.start();
    Eventually.holds(
        () ->
            assertThat(reader.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().matches("park|read0|poll")));

    in.close();

    assertThat(ending.get()).isInstanceOf(IOException.class);
    SocketServer.Peer peer = connection.get();
    assertThatThrownBy(
            () -> {
              while (true) {
                peer.send(chunk("x".repeat(1000)));
              }
            })
        .as("the server finds the connection closed")
        .isInstanceOf(IOException.class);
  }

  @Test
  void postWithNoBodyIsSentOnceIfTheServerHangsUp() {
    server.play(peer -> peer.socket().close());

    assertThatThrownBy(() -> api().post(new byte[0])).isInstanceOf(RetryableException.class);
    assertThat(server.heads()).hasSize(1);
  }
}
