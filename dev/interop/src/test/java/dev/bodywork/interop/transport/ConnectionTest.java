package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.FeignException;
import feign.RequestLine;
import feign.Retryer;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pools, and the resends that clients make on their own. */
class ConnectionTest extends TransportTest {
  @AutoClose final Loopback server = new Loopback();

  @ParameterizedTest
  @ValueSource(ints = {401, 408, 429, 503})
  void oneShotBodyIsNotResentAfterAReplyThatInvitesIt(int status) {
    server.reply(
        status, null, new byte[0], "Retry-After", "0", "WWW-Authenticate", "Basic realm=x");

    assertThatThrownBy(() -> api(server.url()).post(once("abc")))
        .isInstanceOfSatisfying(
            FeignException.class, e -> assertThat(e.status()).isEqualTo(status));
    assertThat(server.requests()).map(Received::text).containsExactly("abc");
  }

  @Test
  void oneShotBodyIsNotResentWhenAPooledConnectionDrops() {
    Api api = builder().retryer(new Retryer.Default(1, 1, 3)).target(Api.class, server.url());
    api.text();
    AtomicInteger attempts = new AtomicInteger();
    server.handle(
        exchange -> {
          attempts.incrementAndGet();
          exchange.getRequestBody().readAllBytes();
          throw new IOException("dropped");
        });

    assertThatThrownBy(() -> api.post(once("abc")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("the body is one-shot and has been used")
        .hasCauseInstanceOf(IOException.class);
    assertThat(attempts).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oneConnectionServesCallAfterCall(boolean chunked) throws IOException {
    Set<Integer> ports = ConcurrentHashMap.newKeySet();
    server.handle(
        exchange -> {
          ports.add(exchange.getRemoteAddress().getPort());
          boolean bad = exchange.getRequestBody().readAllBytes().length == 1;
          exchange.getResponseHeaders().add("Keep-Alive", "timeout=120");
          exchange.sendResponseHeaders(bad ? 400 : 200, chunked ? 0 : 2);
          exchange.getResponseBody().write("ok".getBytes(UTF_8));
        });
    Api api = api(server.url());

    for (int i = 0; i < 3; i++) {
      assertThat(api.post(file(2 * MIB))).isEqualTo("ok");
      assertThat(api.post(once("abc"))).isEqualTo("ok");
      assertThatThrownBy(() -> api.post("x")).isInstanceOf(FeignException.BadRequest.class);
      assertThat(api.stream().readAllBytes()).asString(UTF_8).isEqualTo("ok");
      Files.delete(api.download());
    }
    // With no set-up, each of the JDK's two clients keeps one.
    assertThat(ports).hasSize(transport == Transport.STOCK ? 2 : 1);
  }

  @Test
  void endlessReplyThatIsLeftUnreadFreesItsConnection() throws IOException {
    AtomicInteger hangUps = new AtomicInteger();
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write(new byte[1000]);
            }
          } finally {
            hangUps.incrementAndGet();
          }
        });
    Api api = api(server.url());

    for (int i = 0; i < 3; i++) {
      try (InputStream in = api.stream()) {
        assertThat(in.readNBytes(10)).hasSize(10);
      }
      api.ignore();
    }
    Eventually.holds(() -> assertThat(hangUps).hasValue(6));
  }

  @Test
  @Timeout(600)
  void tenThousandMixedCallsFromSixteenThreadsNeverCrossBodies() throws Exception {
    reopen(16, null, null);
    server.handle(
        exchange -> {
          byte[] body = exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(body[0] == '!' ? 400 : 200, body.length % 2 * body.length);
          exchange.getResponseBody().write(body);
        });
    Echo echo = builder().target(Echo.class, server.url());
    List<Callable<Void>> calls = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      int id = i;
      calls.add(() -> call(echo, id));
    }

    ExecutorService threads = Executors.newFixedThreadPool(16);
    try {
      for (Future<Void> call : threads.invokeAll(calls)) {
        call.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  interface Echo {
    @RequestLine("POST /")
    String text(Object body);

    @RequestLine("POST /")
    InputStream stream(Object body);

    @RequestLine("POST /")
    Path file(Object body);
  }

  private Void call(Echo echo, int id) throws IOException {
    String text = ("<" + id + ">").repeat(id % 499 == 0 ? 400_000 : 1 + id % 50);
    switch (id % 7) {
      case 0 -> assertThat(echo.stream(body(id, text))).hasContent(text);
      case 1 -> {
        Path file = echo.file(body(id, text));
        assertThat(file).hasContent(text);
        Files.delete(file);
      }
      case 2 -> {
        Object refused = body(id, "!" + text);
        FeignException failure = (FeignException) catchThrowable(() -> echo.text(refused));
        assertThat(failure.contentUTF8()).isEqualTo("!" + text);
      }
      default -> assertThat(echo.text(body(id, text))).isEqualTo(text);
    }
    return null;
  }

  private Object body(int id, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    return switch (id % 5) {
      case 0 -> text;
      case 1 -> bytes;
      case 2 -> once(text);
      case 3 -> Files.write(folder.resolve("body" + id), bytes);
      default ->
          Payload.repeatable(MediaType.TEXT, Payload.UNKNOWN_LENGTH, out -> out.write(bytes));
    };
  }
}
