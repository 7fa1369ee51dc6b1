package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.FeignException;
import feign.Headers;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyRoutingTest extends ClientTest {
  interface Api {
    @RequestLine("GET /")
    Word word();

    @RequestLine("GET /")
    @Headers("Accept: text/x-lines;q=0.1, text/x-loud")
    Word loud();

    @RequestLine("POST /")
    Word post(String secret);

    @RequestLine("GET /")
    Optional<Word> optional();

    @RequestLine("GET /")
    List<Word> list();

    @RequestLine("GET /")
    SortedSet<String> set();

    @RequestLine("GET /")
    Stream<Word> stream();

    @RequestLine("GET /")
    int number();

    @RequestLine("GET /")
    String text();

    @RequestLine("GET /")
    byte[] bytes();
  }

  private static final BodyCodec LOUD =
      new LinesCodec("text/x-loud") {
        @Override
        public Object read(Content content, Type type) throws IOException {
          return new Word(content.text() + "!");
        }
      };

  private final Codecs both = Codecs.of(new LinesCodec(), LOUD);
  private final Api api = builder(both).dismiss404().target(Api.class, server.url());

  @Test
  void contentTypePicksTheCodec() {
    server.reply(200, "Text/X-Loud; v=1", "a");

    assertThat(api.word()).isEqualTo(new Word("a!"));
  }

  @ParameterizedTest
  @CsvSource(
      nullValues = "none",
      value = {"none", "text/plain", "text/html", "application/octet-stream", "junk", "a/unknown"})
  void acceptPicksForAGenericTypeAndElseTheFirstCodec(String type) {
    server.reply(200, type, "a");

    assertThat(api.loud()).isEqualTo(new Word("a!"));
    assertThat(api.word()).isEqualTo(new Word("a"));
  }

  @ParameterizedTest
  @CsvSource({"204, ''", "200, ''", "200, ' \r\n\t'", "200, '\uFEFF\n'", "404, <html>"})
  void nothingGivesTheEmptyValue(int status, String body) {
    server.reply(status, "text/html", body);

    assertThat(api.word()).isNull();
    assertThat(api.optional()).isEmpty();
    assertThat(api.list()).isEmpty();
    assertThat(api.set()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 204, 404})
  void nothingGivesAnEmptyStream(int status) {
    server.reply(status, null, "");

    assertThat(api.stream()).isEmpty();
  }

  @Test
  void emptyChunkedReplyIsEmpty() {
    server.handle(exchange -> exchange.sendResponseHeaders(200, 0));

    assertThat(api.optional()).isEmpty();
  }

  @Test
  void primitiveCannotBeEmpty() {
    assertThatThrownBy(api::number)
        .hasMessage(
            "Api#number(): cannot read the 204 reply (no Content-Type) as int: "
                + "it holds no value. Return a boxed type or an Optional.");
  }

  @Test
  void textAndBytesAreTheBodyAsItIs() {
    server.reply(200, "application/json", " \"ok\" ");

    assertThat(api.text()).isEqualTo(" \"ok\" ");
    assertThat(api.bytes()).isEqualTo(" \"ok\" ".getBytes(UTF_8));
  }

  @Test
  void failureShowsTheReplyAndNotTheRequest() {
    server.reply(200, "text/html", "<html>\n" + "x".repeat(300));

    assertThatThrownBy(() -> api.post("secret"))
        .isInstanceOf(DecodeException.class)
        .hasMessage(
            "Api#post(String): cannot read the 200 reply (text/html) as Word: no word begins with "
                + "'<' at line 1. It begins: <html>\\n%s...",
            "x".repeat(193));
  }

  @Test
  void untakenFormatNamesTheArtifact() {
    server.reply(200, "application/atom+xml", "<a/>");

    assertThatThrownBy(client(Api.class)::word)
        .hasMessage(
            "Api#word(): cannot read the 200 reply (application/atom+xml) as Word: no codec reads"
                + " it. Tried: LinesCodec. Add bodywork-xml-jaxb. It begins: <a/>");
  }

  @Test
  void untakenFormatGoesToTheUsersDecoder() {
    Api own =
        builder().decoder((response, type) -> new Word("own")).target(Api.class, server.url());

    server.reply(200, "a/unknown", "a");
    assertThat(own.word()).isEqualTo(new Word("own"));
    server.reply(200, LinesCodec.TYPE, "a");
    assertThat(own.word()).isEqualTo(new Word("a"));
  }

  @Test
  void codecAloneReadsEverything() throws IOException {
    server.reply(200, LinesCodec.TYPE, Bytes.gzip("a\nb"), "Content-Encoding", "gzip");
    Api alone = Feign.builder().decoder(new LinesCodec()).target(Api.class, server.url());

    assertThat(alone.stream()).map(Word::text).containsExactly("a", "b");
    assertThat(alone.optional()).contains(new Word("a\nb"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "GZIP", "x-gzip"})
  void foreignClientsReplyIsInflatedOnce(String coding) throws IOException {
    server.reply(200, LinesCodec.TYPE, Bytes.gzip("a"), "Content-Encoding", coding);

    assertThat(builder().client(foreign()).target(Api.class, server.url()).word())
        .isEqualTo(new Word("a"));
  }

  @Test
  void errorBodyIsReadWithTheSameCodecs() throws IOException {
    server.reply(400, "text/x-loud", Bytes.gzip("no"), "Content-Encoding", "gzip");
    FeignException failure = catchThrowableOfType(FeignException.BadRequest.class, api::word);

    assertThat(both.readError(failure, Word.class)).contains(new Word("no!"));
    assertThat(both.readError(failure, String.class)).contains("no");
  }

  @Test
  void errorDecoderCanReadA404() {
    server.reply(404, LinesCodec.TYPE, "gone");
    Api strict =
        builder(both)
            .errorDecoder(
                (key, response) -> new IllegalStateException("" + both.read(response, Word.class)))
            .target(Api.class, server.url());

    assertThatThrownBy(strict::word).hasMessage("gone");
  }

  @Test
  void errorWithoutABodyHasNothingToRead() {
    server.reply(500, null, "");

    assertThat(both.readError(catchThrowableOfType(FeignException.class, api::word), Word.class))
        .isEmpty();
  }
}
