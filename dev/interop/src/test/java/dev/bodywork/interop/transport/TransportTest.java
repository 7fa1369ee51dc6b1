package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpExchange;
import dev.bodywork.Codecs;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.HeaderMap;
import feign.Request;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's cases on every transport, each with a pool of one connection. */
@ParameterizedClass
@EnumSource(Transport.class)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class TransportTest {
  static final int MIB = 1 << 20;

  /** More than the buffers of two loopback sockets take. */
  static final int LARGE = 128 * MIB;

  static final Request.Options IMPATIENT =
      new Request.Options(60, SECONDS, 400, MILLISECONDS, true);

  @Parameter Transport transport;
  @TempDir Path folder;
  Transport.Opened opened;

  interface Api {
    @RequestLine("POST /")
    String post(Object body);

    @RequestLine("POST /")
    String post(Object body, @HeaderMap Map<String, String> headers);

    @RequestLine("GET /")
    String text();

    @RequestLine("GET /")
    InputStream stream();

    @RequestLine("GET /")
    Path download();

    @RequestLine("GET /")
    void ignore();
  }

  @BeforeEach
  void openTransport() {
    opened = transport.open(1, null, null);
  }

  @AfterEach
  void closeTransport() throws IOException {
    opened.close();
  }

  void reopen(int connections, Identity tls, InetSocketAddress proxy) throws IOException {
    opened.close();
    opened = transport.open(connections, tls, proxy);
  }

  Feign.Builder builder() {
    return builder(Codecs.of());
  }

  Feign.Builder builder(Codecs codecs) {
    return Feign.builder()
        .client(opened.client())
        .options(new Request.Options(60, SECONDS, 60, SECONDS, true))
        .retryer(Retryer.NEVER_RETRY)
        .addCapability(codecs);
  }

  Api api(String url) {
    return builder().target(Api.class, url);
  }

  Path file(long length) throws IOException {
    return Bytes.sparseFile(folder.resolve("data"), length);
  }

  /** A large body that goes with a Content-Length, or in chunks. */
  Object large(boolean sized) throws IOException {
    return sized ? file(LARGE) : Files.newInputStream(file(LARGE));
  }

  /**
   * The failure of a call that got as far as an event. One timeout bounds every wait, so on a slow
   * machine it can strike before the wait that is under test; the call is then made again.
   */
  static Throwable failureAfter(BooleanSupplier event, ThrowingCallable call) {
    Throwable failure;
    do {
      failure = catchThrowable(call);
    } while (!event.getAsBoolean()
        && failure instanceof RetryableException
        && failure.getCause() instanceof SocketTimeoutException);
    return failure;
  }

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  static InputStream once(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  static String fingerprint(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Bytes.fingerprint(in);
    }
  }

  /** Answers with the request's Content-Length and the fingerprint of its body. */
  static void answerWithFingerprint(HttpExchange exchange) throws IOException {
    String length = exchange.getRequestHeaders().getFirst("Content-Length");
    byte[] seen = (length + " " + Bytes.fingerprint(exchange.getRequestBody())).getBytes(UTF_8);
    exchange.sendResponseHeaders(200, seen.length);
    exchange.getResponseBody().write(seen);
  }
}
