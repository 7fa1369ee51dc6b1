package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import feign.Client;
import feign.Feign;
import feign.Logger;
import feign.RequestLine;
import feign.Response;
import feign.TypedResponse;
import feign.codec.DecodeException;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LazyReplyTest extends ClientTest {
  interface Api {
    @RequestLine("GET /")
    Stream<Word> stream();

    @RequestLine("GET /")
    Iterator<Word> iterator();

    @RequestLine("GET /")
    TypedResponse<Stream<Word>> typed();

    @RequestLine("GET /")
    InputStream in();

    @RequestLine("GET /")
    Payload payload();

    @RequestLine("GET /")
    Path path();

    @RequestLine("GET /")
    File file();

    @RequestLine("GET /")
    Response response();

    @RequestLine("GET /")
    Word word();
  }

  private final AtomicInteger open = new AtomicInteger();

  /** A client that counts the reply bodies that are not closed. */
  private Api counted(Feign.Builder builder) {
    Client client = foreign();
    Client counting =
        (request, options) -> {
          Response response = client.execute(request, options);
          AtomicBoolean closed = new AtomicBoolean();
          open.incrementAndGet();
          InputStream in =
              new FilterInputStream(response.body().asInputStream()) {
                @Override
                public void close() throws IOException {
                  open.addAndGet(closed.getAndSet(true) ? 0 : -1);
                  super.close();
                }
              };
          return response.toBuilder().body(in, response.body().length()).build();
        };
    return builder.client(counting).target(Api.class, server.url());
  }

  @ParameterizedTest
  @EnumSource(Logger.Level.class)
  void elementsComeBeforeTheReplyEnds(Logger.Level level) {
    CompletableFuture<Void> firstSeen = new CompletableFuture<>();
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write("a\n".getBytes(UTF_8));
          exchange.getResponseBody().flush();
          firstSeen.join();
          exchange.getResponseBody().write("b\n".getBytes(UTF_8));
        });
    Iterator<Word> words = counted(logging(builder(), level)).iterator();

    assertThat(words.next().text()).isEqualTo("a");
    assertThat(open).hasValue(1);
    firstSeen.complete(null);
    assertThat(words.next().text()).isEqualTo("b");
    assertThat(words.hasNext()).isFalse();
    assertThat(open).hasValue(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void returnTypeDecidesWhoCloses(Logger.Level level) throws IOException {
    server.reply(200, LinesCodec.TYPE, "a\nb");
    Api api = counted(logging(builder(), level));

    assertThat(api.word().text()).isEqualTo("a\nb");
    assertThat(open).hasValue(0);
    try (Stream<Word> stream = api.stream();
        Stream<Word> typed = api.typed().body();
        InputStream in = api.in();
        Payload payload = api.payload()) {
      assertThat(stream.findFirst()).contains(new Word("a"));
      assertThat(typed.findFirst()).contains(new Word("a"));
      assertThat(in.read()).isEqualTo('a');
      assertThat(payload).hasToString("text/x-lines, 3 bytes");
      assertThat(open).hasValue(4);
    }
    assertThat(open).hasValue(0);
  }

  @Test
  void cutReplyGivesWholeElementsAndThenKeepsFailing() {
    cutAfter("a\nb");
    Iterator<Word> words = counted(builder()).iterator();

    assertThat(words.next().text()).isEqualTo("a");
    assertThatThrownBy(words::hasNext)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("Api#iterator(): cannot read the 200 reply");
    assertThatThrownBy(words::hasNext).isInstanceOf(DecodeException.class);
    assertThat(open).hasValue(0);
  }

  @Test
  void cutReplyIsNoValue() {
    cutAfter("abc");

    assertThatThrownBy(client(Api.class)::word)
        .isInstanceOf(DecodeException.class)
        .hasMessageEndingWith("It begins: abc");
  }

  @Test
  void downloadGoesToANewFileWithProgress() throws IOException {
    server.reply(
        200,
        "application/pdf",
        new byte[] {1, 2, 3},
        "Content-Disposition",
        "attachment; filename=\"../../evil\"");
    List<String> seen = new ArrayList<>();
    Codecs codecs =
        Codecs.builder()
            .add(new LinesCodec())
            .downloadProgress(reply -> (done, total) -> seen.add(done + "/" + total))
            .build();
    Path file = counted(logging(builder(codecs), Logger.Level.FULL)).file().toPath();

    assertThat(file).hasBinaryContent(new byte[] {1, 2, 3});
    assertThat(file.getFileName().toString()).matches("bodywork-\\d+\\.download");
    assertThat(seen).startsWith("0/3").endsWith("3/3");
    assertThat(open).hasValue(0);
    Files.delete(file);
  }

  @Test
  void interceptorThatSkipsTheDecoderLeaksNothing() {
    server.reply(200, LinesCodec.TYPE, "a");
    Api api =
        counted(
            logging(builder(), Logger.Level.FULL)
                .responseInterceptor((context, chain) -> Stream.empty()));

    assertThat(api.stream()).isEmpty();
    assertThat(open).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 3 << 20})
  void feignsOwnResponseIsWholeUnderLogging(int length) throws IOException {
    server.reply(200, null, "x".repeat(length));

    try (Response response = counted(logging(builder(), Logger.Level.FULL)).response()) {
      assertThat(response.body().asInputStream().readAllBytes()).hasSize(length);
    }
    assertThat(log).contains(length == 5 ? "xxxxx" : "[streamed body, not logged]");
    assertThat(open).hasValue(0);
  }

  private void cutAfter(String start) {
    server.handle(
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write(start.getBytes(UTF_8));
          exchange.getResponseBody().flush();
          throw new IOException("cut");
        });
  }
}
