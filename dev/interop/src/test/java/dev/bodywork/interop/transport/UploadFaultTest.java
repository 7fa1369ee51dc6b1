package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.ProgressListener;
import dev.bodywork.testing.Loopback;
import feign.RetryableException;
import feign.Retryer;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UploadFaultTest extends FaultTest {
  private static final String ABORTED = "Api#post(Object): the request was aborted, because ";

  private final CompletableFuture<Tail> received = new CompletableFuture<>();

  /** How a body ended. */
  private record Tail(long length, boolean hasLastChunk) {}

  private void readUntilHangUp() {
    server.play(
        peer -> {
          long length = 0;
          String end = "";
          byte[] buffer = new byte[1 << 16];
          try {
            for (int n = peer.in().read(buffer); n >= 0; n = peer.in().read(buffer)) {
              length += n;
              end += new String(buffer, Math.max(n - 5, 0), Math.min(n, 5), ISO_8859_1);
              end = end.substring(Math.max(end.length() - 5, 0));
            }
          } finally {
            received.complete(new Tail(length, end.equals("0\r\n\r\n")));
          }
        });
  }

  private Payload withProgress(Path file, long at, Callable<?> action) {
    AtomicBoolean done = new AtomicBoolean();
    return Payload.of(file)
        .withProgress(
            (sent, total) -> {
              if (sent >= at && !done.getAndSet(true)) {
                assertThat(catchThrowable(action::call)).isNull();
              }
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void reset(boolean sized) throws IOException {
    server.play(
        peer -> {
          peer.in().skipNBytes(MIB);
          peer.reset();
        });
    Object body = large(sized);

    assertThatThrownBy(() -> api().post(body))
        .isInstanceOf(RetryableException.class)
        .hasMessageStartingWith("The connection closed before the body was sent");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void serverStopsReading(boolean sized) throws IOException {
    server.play(peer -> {});
    Object body = large(sized);

    assertThatThrownBy(() -> impatient().post(body))
        .isInstanceOf(RetryableException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class)
        .hasMessageStartingWith("Write timed out: the server read nothing for 400 ms");
  }

  @Test
  void serverStopsReadingABodyInMemory() {
    server.play(peer -> {});

    assertThatThrownBy(() -> impatient().post(new byte[32 * MIB]))
        .hasMessageStartingWith("Write timed out: the server read nothing for 400 ms");
  }

  @ParameterizedTest
  @CsvSource({"2097152, 2097152", "4194305, more"})
  void fileChangesLength(long newLength, String gave) throws IOException {
    readUntilHangUp();
    Path file = file(4 * MIB);
    Callable<Void> resize =
        () -> {
          try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.setLength(newLength);
          }
          return null;
        };

    assertThatThrownBy(() -> api().post(withProgress(file, MIB, resize)))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            ABORTED
                + "the file data changed length: it declared 4194304 bytes and gave "
                + gave
                + ".");
    assertThat(received.join().length()).isLessThan(4 * MIB);
  }

  @Test
  void fileVanishesBeforeItIsOpened() throws IOException {
    readUntilHangUp();
    Path file = file(4 * MIB);

    assertThatThrownBy(() -> api().post(withProgress(file, 0, () -> Files.deleteIfExists(file))))
        .isInstanceOf(EncodeException.class)
        .hasMessage(ABORTED + "the file " + file + " does not exist.");
  }

  @Test
  void fileThatVanishesOnceItIsOpenArrivesWhole() throws IOException {
    Path file = file(4 * MIB);
    String expected = "4194304 " + fingerprint(file);
    try (Loopback whole = new Loopback()) {
      whole.handle(
          exchange -> {
            exchange.getResponseHeaders().add("Connection", "close");
            answerWithFingerprint(exchange);
          });

      assertThat(api(whole.url()).post(withProgress(file, MIB, () -> Files.deleteIfExists(file))))
          .isEqualTo(expected);
    }
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "gzip"})
  void sourceOfUnknownLengthFails(String coding) {
    readUntilHangUp();
    Payload failing =
        Payload.repeatable(
            MediaType.OCTET_STREAM,
            Payload.UNKNOWN_LENGTH,
            out -> {
              out.write(noise(LARGE / 8));
              throw new IOException("the disk died");
            });

    assertThatThrownBy(() -> api().post(failing, Map.of("Content-Encoding", coding)))
        .isInstanceOf(EncodeException.class)
        .hasMessageEndingWith("the request was aborted, because the disk died.");
    assertThat(received.join().hasLastChunk()).isFalse();
    assertThat(server.heads()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2 * MIB, 16 * MIB})
  void listenerThrows(int at) throws IOException {
    readUntilHangUp();
    RuntimeException own = new IllegalStateException("the user pressed stop");
    ProgressListener listener =
        (sent, total) -> {
          if (sent >= at) {
            throw own;
          }
        };
    Payload body = Payload.of(file(16 * MIB)).withProgress(listener);

    assertThatThrownBy(() -> api().post(body))
        .isInstanceOf(EncodeException.class)
        .hasMessage(ABORTED + "the user pressed stop.")
        .hasCauseReference(own);
    assertThat(received.join().length()).isLessThan(16 * MIB);
  }

  @Test
  void listenerThrowsAnError() throws IOException {
    readUntilHangUp();
    Error own = new LinkageError("no such class");
    ProgressListener listener =
        (sent, total) -> {
          throw own;
        };
    Payload body = Payload.of(file(4 * MIB)).withProgress(listener);

    assertThatThrownBy(() -> api().post(body)).isSameAs(own);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void interruptWhileSending(boolean sized) throws Exception {
    Object body = large(sized);
    Caller caller = new Caller(() -> api().post(body));
    server.play(peer -> caller.interrupt());
    caller.start();

    assertThat(caller.interruptedFailure())
        .isInstanceOf(RetryableException.class)
        .hasMessageStartingWith("The upload was interrupted");
  }

  @Test
  void interruptIsNotRetried() throws Exception {
    Path body = file(LARGE);
    Api retrying = builder().retryer(new Retryer.Default()).target(Api.class, server.url());
    Caller caller = new Caller(() -> retrying.post(body));
    server.play(peer -> caller.interrupt());
    caller.start();

    assertThat(caller.interruptedFailure()).hasMessageStartingWith("The upload was interrupted");
    assertThat(server.heads()).hasSize(1);
  }
}
