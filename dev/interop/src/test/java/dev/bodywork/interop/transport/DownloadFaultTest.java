package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.ProgressListener;
import feign.Request;
import feign.RequestLine;
import feign.RetryableException;
import feign.codec.DecodeException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadFaultTest extends FaultTest {
  private static final String UNREADABLE = "Api#download(): cannot read the 200 reply";

  /** Sends the first 100,000 bytes of a longer reply. */
  private void begin(SocketServer.Peer peer, boolean sized) throws IOException {
    String start = leftovers.mark + "x".repeat(100_000 - leftovers.mark.length());
    peer.send(
        sized
            ? "HTTP/1.1 200 OK\r\nContent-Length: 9000000\r\n\r\n" + start
            : "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n186a0\r\n" + start + "\r\n");
  }

  private Api listening(ProgressListener listener) {
    Codecs codecs = Codecs.builder().downloadProgress(response -> listener).build();
    return builder(codecs).target(Api.class, server.url());
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void serverHangsUp(boolean sized, boolean reset) {
    CountDownLatch saving = new CountDownLatch(1);
    server.play(
        peer -> {
          begin(peer, sized);
          saving.await();
          if (reset) {
            peer.reset();
          }
          peer.socket().close();
        });
    AtomicBoolean sawFile = new AtomicBoolean();
    Api api =
        listening(
            (done, total) -> {
              if (done > 70_000 && saving.getCount() > 0) {
                sawFile.set(leftovers.downloads().size() == 1);
                saving.countDown();
              }
            });

    assertThatThrownBy(api::download)
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(UNREADABLE)
        .hasCauseInstanceOf(IOException.class);
    assertThat(sawFile).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lazyReplyThatIsCutShortFailsAndReleasesItself(boolean sized) {
    server.play(
        peer -> {
          begin(peer, sized);
          peer.socket().close();
        });
    InputStream in = api().stream();

    assertThatThrownBy(in::readAllBytes).isInstanceOf(IOException.class);
  }

  @Test
  void serverNeverAnswers() {
    server.play(peer -> {});

    assertThatThrownBy(impatient()::text)
        .isInstanceOf(RetryableException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class);
    assertThatThrownBy(() -> impatient().post(once("abc")))
        .isInstanceOf(RetryableException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class);
  }

  interface Timed {
    @RequestLine("GET /")
    String text(Request.Options options);
  }

  @Test
  @Timeout(40)
  void optionsOfOneCallOverrideThoseOfTheClient() {
    server.play(peer -> {});

    assertThatThrownBy(() -> builder().target(Timed.class, server.url()).text(IMPATIENT))
        .hasCauseInstanceOf(SocketTimeoutException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void serverStopsWriting(boolean sized) {
    server.play(peer -> begin(peer, sized));
    AtomicBoolean answered = new AtomicBoolean();
    Api api =
        builder()
            .options(IMPATIENT)
            .responseInterceptor(
                (context, chain) -> {
                  answered.set(true);
                  return chain.next(context);
                })
            .target(Api.class, server.url());

    assertThat(failureAfter(answered::get, api::download))
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith(UNREADABLE)
        .hasCauseInstanceOf(SocketTimeoutException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void listenerThrows(boolean sized) {
    server.play(peer -> begin(peer, sized));
    Api api =
        listening(
            (done, total) -> {
              if (done > 70_000) {
                throw new IllegalStateException("the user pressed stop");
              }
            });

    assertThatThrownBy(api::download)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("the user pressed stop");
  }

  @Test
  void interruptWhileReceiving() throws Exception {
    CountDownLatch saving = new CountDownLatch(1);
    Api api =
        listening(
            (done, total) -> {
              if (done > 70_000) {
                saving.countDown();
              }
            });
    Caller caller = new Caller(api::download);
    server.play(
        peer -> {
          begin(peer, false);
          saving.await();
          assertThat(leftovers.downloads()).hasSize(1);
          caller.interrupt();
          while (true) {
            peer.send("1\r\nx\r\n");
          }
        });
    caller.start();

    assertThat(caller.interruptedFailure())
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("interrupted");
  }
}
