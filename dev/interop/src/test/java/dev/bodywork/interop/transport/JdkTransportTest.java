package dev.bodywork.interop.transport;

import static dev.bodywork.interop.transport.TransportTest.once;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.Codecs;
import dev.bodywork.JdkTransport;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.AsyncFeign;
import feign.Feign;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import feign.codec.EncodeException;
import java.io.IOException;
import java.net.Authenticator;
import java.net.CookieManager;
import java.net.PasswordAuthentication;
import java.net.SocketTimeoutException;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the transport on java.net.http does. */
@Timeout(120)
class JdkTransportTest {
  /** One thread, which would be stuck if a body were written or read on it. */
  @AutoClose("shutdownNow")
  static final ExecutorService ONE = Executors.newSingleThreadExecutor();

  private static final HttpClient CLIENT = http().executor(ONE).build();

  @AutoClose final Loopback server = new Loopback();
  @AutoClose final SocketServer raw = new SocketServer();
  @TempDir Path folder;

  interface Later {
    @RequestLine("POST /")
    CompletableFuture<String> post(Object body);

    @RequestLine("GET /")
    CompletableFuture<String> text();

    @RequestLine("GET /")
    CompletableFuture<Path> download();
  }

  private static HttpClient.Builder http() {
    return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
  }

  private static AsyncFeign.AsyncBuilder<Object> async(HttpClient httpClient, Codecs codecs) {
    return AsyncFeign.builder()
        .client(new JdkTransport(httpClient))
        .addCapability(codecs)
        .retryer(Retryer.NEVER_RETRY);
  }

  private static Later later(String url) {
    return async(CLIENT, Codecs.of()).target(Later.class, url);
  }

  private TransportTest.Api blocking(HttpClient httpClient, String url) {
    Codecs codecs = Codecs.of();
    return Feign.builder()
        .client(new JdkTransport(httpClient))
        .addCapability(codecs)
        .retryer(Retryer.NEVER_RETRY)
        .target(TransportTest.Api.class, url);
  }

  @Test
  void noThreadWaitsForAReply() throws Exception {
    int calls = 40;
    CountDownLatch arrived = new CountDownLatch(calls);
    CompletableFuture<Void> answer = new CompletableFuture<>();
    server.handle(
        exchange -> {
          byte[] body = exchange.getRequestBody().readAllBytes();
          arrived.countDown();
          answer.join();
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(body);
        });
    Later api = later(server.url());
    List<String> texts = IntStream.range(0, calls).mapToObj(Integer::toString).toList();
    List<CompletableFuture<String>> replies =
        texts.stream().map(text -> api.post(text.length() == 1 ? once(text) : text)).toList();
    arrived.await();

    Eventually.holds(
        () ->
            assertThat(Thread.getAllStackTraces().values().stream().flatMap(Stream::of))
                .noneMatch(
                    frame ->
                        frame.getClassName().endsWith(".Exchanges")
                            || frame.getClassName().endsWith(".JdkExchange")));
    answer.complete(null);
    assertThat(replies).map(CompletableFuture::join).isEqualTo(texts);
  }

  @Test
  void largeBodiesStreamBothWaysAcrossARedirect() throws IOException {
    String text = "abcdefgh".repeat(400_000);
    server.handle(
        exchange -> {
          byte[] body = exchange.getRequestBody().readAllBytes();
          exchange.getResponseHeaders().add("Location", "/next");
          boolean first = exchange.getRequestURI().getPath().equals("/");
          exchange.sendResponseHeaders(first ? 307 : 200, 0);
          exchange.getResponseBody().write(body);
        });
    Payload body =
        Payload.repeatable(
            MediaType.TEXT, Payload.UNKNOWN_LENGTH, out -> out.write(text.getBytes(UTF_8)));

    assertThat(later(server.url()).post(body).join()).isEqualTo(text);
  }

  @Test
  void failuresReachTheFutureAsTheyReachACaller() {
    raw.play(peer -> {});
    Later impatient =
        async(CLIENT, Codecs.of()).options(TransportTest.IMPATIENT).target(Later.class, raw.url());
    Payload failing =
        Payload.oneShot(
            MediaType.TEXT,
            Payload.UNKNOWN_LENGTH,
            out -> {
              throw new IOException("the disk died");
            });

    assertThatThrownBy(impatient.text()::join)
        .cause()
        .isInstanceOf(RetryableException.class)
        .hasCauseInstanceOf(SocketTimeoutException.class);
    assertThatThrownBy(later(raw.url()).post(failing)::join)
        .cause()
        .isInstanceOf(EncodeException.class)
        .hasMessage("Later#post(Object): the request was aborted, because the disk died.");
  }

  @Test
  void cancellingWhileWaitingHangsUp() throws Exception {
    CompletableFuture<SocketServer.Peer> connection = new CompletableFuture<>();
    raw.play(connection::complete);
    CompletableFuture<String> reply = later(raw.url()).text();
    SocketServer.Peer peer = connection.get();

    reply.cancel(true);

    assertThat(peer.in().read()).isEqualTo(-1);
  }

  @Test
  void cancellingAbortsAnUpload() throws Exception {
    CountDownLatch arrived = new CountDownLatch(1);
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    server.handle(
        exchange -> {
          arrived.countDown();
          ending.complete(catchThrowable(() -> Bytes.fingerprint(exchange.getRequestBody())));
        });
    CompletableFuture<IOException> stopped = new CompletableFuture<>();
    Payload.Writer endless =
        out -> {
          try {
            while (true) {
              out.write(new byte[1000]);
            }
          } catch (IOException e) {
            stopped.complete(e);
            throw e;
          }
        };
    CompletableFuture<String> reply =
        later(server.url()).post(Payload.oneShot(MediaType.TEXT, Payload.UNKNOWN_LENGTH, endless));
    arrived.await();

    reply.cancel(true);

    assertThat(ending.get()).isInstanceOf(IOException.class);
    assertThat(stopped.get()).hasMessage("Broken pipe");
  }

  /** With no set-up too, where the reply is HttpURLConnection's. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellingRemovesAPartialDownload(boolean jdk) throws Exception {
    Leftovers leftovers = new Leftovers(folder);
    String start = leftovers.mark + "x".repeat(100_000);
    raw.play(peer -> peer.send("HTTP/1.1 200 OK\r\nContent-Length: 9000000\r\n\r\n" + start));
    CountDownLatch saving = new CountDownLatch(1);
    Codecs codecs =
        Codecs.builder()
            .downloadProgress(
                response ->
                    (done, total) -> {
                      if (done > 70_000) {
                        saving.countDown();
                      }
                    })
            .build();
    AsyncFeign.AsyncBuilder<Object> builder =
        jdk ? async(CLIENT, codecs) : AsyncFeign.builder().addCapability(codecs);
    CompletableFuture<Path> file = builder.target(Later.class, raw.url()).download();
    saving.await();
    assertThat(leftovers.downloads()).hasSize(1);

    file.cancel(true);

    Eventually.holds(() -> assertThat(leftovers.downloads()).isEmpty());
  }

  @Test
  void clientThatFollowsRedirectsLeavesThemToBodyworkAndKeepsItsSettings() {
    HttpClient following =
        http()
            .followRedirects(HttpClient.Redirect.ALWAYS)
            .cookieHandler(new CookieManager())
            .build();
    server.reply(307, null, new byte[0], "Location", "/", "Set-Cookie", "id=7");

    assertThatThrownBy(blocking(following, server.url())::text)
        .hasMessage("Api#text(): the server redirected more than 20 times.");
    assertThat(server.last().header("Cookie")).isEqualTo("id=7");
  }

  @Test
  void authenticatorResendsARepeatableBodyOnly() {
    Authenticator own =
        new Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication("user", "word".toCharArray());
          }
        };
    server.handle(
        exchange -> {
          int status = exchange.getRequestHeaders().containsKey("Authorization") ? 204 : 401;
          server.record(exchange, status, null, new byte[0], "WWW-Authenticate", "Basic realm=x");
        });
    String large = "x".repeat(100_000);
    blocking(http().authenticator(own).build(), server.url()).post(large);

    assertThatThrownBy(
            () -> blocking(http().authenticator(own).build(), server.url()).post(once("abc")))
        .hasMessageStartingWith("The exchange failed, and its body is not sent twice");
    assertThat(server.requests()).map(Received::text).containsExactly(large, large, "abc");
  }

  @Test
  void headersOfTheConnectionAreLeftToTheClient() {
    blocking(CLIENT, server.url())
        .post("abc", Map.of("Connection", "keep-alive", "Host", "copied.test", "Via", "1.1 a"));

    assertThat("http://" + server.last().header("Host")).isEqualTo(server.url());
    assertThat(server.last().header("Via")).isEqualTo("1.1 a");
  }

  @Test
  void urlThatTheClientCannotTakeIsRefused() {
    assertThatThrownBy(blocking(CLIENT, server.url().replace("localhost", "local_host"))::text)
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Api#text(): java.net.http cannot send to this URL.");
  }
}
