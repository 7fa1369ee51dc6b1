package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.testing.Bytes;
import feign.AsyncClient;
import feign.AsyncFeign;
import feign.Client;
import feign.Logger;
import feign.RequestInterceptor;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import feign.codec.EncodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@SuppressWarnings("deprecation")
class AsyncTest extends ClientTest {
  private static final int MIB = 1 << 20;

  @AutoClose("shutdownNow")
  final ExecutorService threads =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "own"));

  @TempDir Path folder;

  interface Api {
    @RequestLine("POST /")
    CompletableFuture<Word> send(Object body);

    @RequestLine("POST /")
    Word sendAndWait(Object body);

    @RequestLine("GET /")
    CompletableFuture<Stream<Word>> words();

    @RequestLine("GET /")
    CompletableFuture<Optional<Word>> maybe();

    @RequestLine("GET /")
    CompletableFuture<Path> download();
  }

  private AsyncFeign.AsyncBuilder<Object> async() {
    return async(Codecs.of(new LinesCodec()));
  }

  private AsyncFeign.AsyncBuilder<Object> async(Codecs codecs) {
    return AsyncFeign.builder().retryer(new Retryer.Default(1, 1, 3)).addCapability(codecs);
  }

  private Api api() {
    return async().target(Api.class, server.url());
  }

  private void failOnce() {
    AtomicInteger attempts = new AtomicInteger();
    server.handle(
        exchange -> {
          int status = attempts.getAndIncrement() == 0 ? 503 : 204;
          server.record(exchange, status, null, new byte[0], "Retry-After", "0");
        });
  }

  @Test
  void streamIsSentInChunksAndStaysOpenUntilThen() throws Exception {
    server.reply(200, LinesCodec.TYPE, "ok");
    CountDownLatch returned = new CountDownLatch(1);
    threads.submit(() -> returned.await(60, SECONDS));
    TrackedStream in = new TrackedStream("abc");
    AsyncClient<Object> client = new AsyncClient.Default<>(new Client.Default(null, null), threads);

    CompletableFuture<Word> reply = async().client(client).target(Api.class, server.url()).send(in);
    assertThat(in.closed).isFalse();
    returned.countDown();

    assertThat(reply.get()).isEqualTo(new Word("ok"));
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("abc");
    assertThat(in.closed).isTrue();
  }

  @Test
  void defaultAndPseudoClientsStream() {
    AsyncClient<Object> pseudo = new AsyncClient.Pseudo<>(new Client.Default(null, null));
    api().send(new TrackedStream("a")).join();
    api().sendAndWait(new TrackedStream("b"));
    async().client(pseudo).target(Api.class, server.url()).send(new TrackedStream("c")).join();

    assertThat(server.requests())
        .map(request -> request.header("Transfer-Encoding") + " " + request.text())
        .containsExactly("chunked a", "chunked b", "chunked c");
  }

  @Test
  void foreignClientGetsTheBodyBufferedUpToTheLimit() {
    Codecs codecs = Codecs.builder().add(new LinesCodec()).limit(Limit.BODY_BYTES, 3).build();
    AsyncClient<Object> client =
        (request, options, context) ->
            new AsyncClient.Default<>(foreign(), threads).execute(request, options, context);
    Api api = async(codecs).client(client).target(Api.class, server.url());
    api.send(new TrackedStream("abc")).join();

    assertThatThrownBy(api.send(new TrackedStream("abcd"))::join)
        .hasCauseInstanceOf(EncodeException.class)
        .hasMessageContaining("past the limit of 3 bytes in memory");
    assertThat(server.requests())
        .map(request -> request.header("Content-Length") + " " + request.text())
        .containsExactly("3 abc");
  }

  @Test
  void replacedStandInFailsBeforeSending() {
    Api api = async().requestInterceptor(t -> t.body("other")).target(Api.class, server.url());
    TrackedStream in = new TrackedStream("abc");

    assertThatThrownBy(api.send(in)::join).hasMessageContaining("replaced or rewrote the stand-in");
    assertThat(server.requests()).isEmpty();
    assertThat(in.closed).isTrue();
  }

  @Test
  void oneShotBodyIsNotSentTwice() {
    failOnce();

    assertThatThrownBy(api().send(new TrackedStream("abc"))::join)
        .cause()
        .hasMessageContaining("the body is one-shot and has been used")
        .hasCauseInstanceOf(RetryableException.class);
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void retryOnAnotherThreadStillStreamsWhatAnInterceptorAttaches() throws IOException {
    failOnce();
    Path file = Bytes.sparseFile(folder.resolve("data"), 2 * MIB);
    List<Integer> arrays = new CopyOnWriteArrayList<>();
    RequestInterceptor wrapping =
        template -> {
          Payload.from(template).orElseThrow().withProgress((done, total) -> {}).attachTo(template);
          arrays.add(template.body().length);
        };
    async().requestInterceptor(wrapping).target(Api.class, server.url()).send(file).join();

    byte[] bytes = Files.readAllBytes(file);
    assertThat(server.requests()).hasSize(2).allMatch(r -> Arrays.equals(r.body(), bytes));
    assertThat(arrays).hasSize(2).allMatch(length -> length < 200);
  }

  @Test
  void retryOnAnotherThreadKeepsTheBoundary() {
    failOnce();
    Payload body = Payload.of("--b--", MediaType.parse("multipart/mixed; boundary=b"));
    async()
        .requestInterceptor(template -> template.header("Content-Type", "multipart/mixed"))
        .target(Api.class, server.url())
        .send(body)
        .join();

    assertThat(server.requests())
        .map(request -> MediaType.parse(request.header("Content-Type")))
        .containsExactly(body.mediaType(), body.mediaType());
  }

  @Test
  void errorInASourceCompletesTheFuture() {
    Error own = new LinkageError("no such class");
    Payload body =
        Payload.oneShot(
            MediaType.TEXT,
            Payload.UNKNOWN_LENGTH,
            out -> {
              throw own;
            });

    assertThatThrownBy(() -> api().send(body).get(60, SECONDS)).hasCauseReference(own);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellingOrTimingOutAbortsTheUpload(boolean cancel) throws Exception {
    CountDownLatch arrived = new CountDownLatch(1);
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    server.handle(
        exchange -> {
          arrived.countDown();
          ending.complete(catchThrowable(() -> Bytes.fingerprint(exchange.getRequestBody())));
        });
    Payload endless =
        Payload.repeatable(
            MediaType.TEXT,
            Payload.UNKNOWN_LENGTH,
            out -> {
              while (true) {
                out.write(new byte[1000]);
              }
            });
    CompletableFuture<Word> reply = api().send(endless);
    arrived.await();

    assertThat(cancel ? reply.cancel(true) : reply.completeExceptionally(new TimeoutException()))
        .isTrue();
    assertThat(ending.get(60, SECONDS)).isInstanceOf(IOException.class);
  }

  @Test
  void replyThatComesAfterCancellingIsClosed() throws Exception {
    CountDownLatch arrived = new CountDownLatch(1);
    CompletableFuture<Void> cancelled = new CompletableFuture<>();
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    server.handle(
        exchange -> {
          arrived.countDown();
          cancelled.join();
          exchange.sendResponseHeaders(200, 0);
          ending.complete(
              catchThrowable(
                  () -> {
                    while (true) {
                      exchange.getResponseBody().write(new byte[1000]);
                    }
                  }));
        });
    CompletableFuture<Stream<Word>> words = api().words();
    arrived.await();
    words.cancel(true);
    cancelled.complete(null);

    assertThat(ending.get(60, SECONDS)).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void lazyReplyOutlivesTheFuture(Logger.Level level) {
    CompletableFuture<Void> completed = new CompletableFuture<>();
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("first\n".getBytes(UTF_8));
          exchange.getResponseBody().flush();
          completed.join();
          exchange.getResponseBody().write("second\n".getBytes(UTF_8));
        });

    try (Stream<Word> words =
        async().logLevel(level).target(Api.class, server.url()).words().join()) {
      completed.complete(null);
      assertThat(words).map(Word::text).containsExactly("first", "second");
    }
  }

  @Test
  void emptyReplyAndDownload() throws IOException {
    assertThat(api().maybe().join()).isEmpty();

    server.reply(200, "application/pdf", "abc");
    Path file = api().download().join();
    assertThat(file).hasContent("abc");
    Files.delete(file);
  }
}
