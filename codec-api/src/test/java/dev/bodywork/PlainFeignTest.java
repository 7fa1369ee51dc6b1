package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import feign.HeaderMap;
import feign.Headers;
import feign.Logger;
import feign.Param;
import feign.RequestLine;
import feign.Response;
import feign.Util;
import feign.codec.Decoder;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users of plain Feign already have on their builders and in their interfaces. */
@SuppressWarnings("deprecation")
class PlainFeignTest extends ClientTest {
  public static final class UnderText implements Param.Expander {
    @Override
    public String expand(Object value) {
      return "text/" + value;
    }
  }

  interface Api {
    @RequestLine("POST /")
    Word send(Word word, @HeaderMap Map<String, Object> headers);

    @RequestLine("POST /")
    void text(String text);

    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void typed(@Param(value = "type", expander = UnderText.class) String subtype, Word word);

    @RequestLine("GET /")
    Stream<Word> words();

    @RequestLine("HEAD /")
    void exists();

    @RequestLine("HEAD /")
    Response head();

    @RequestLine("HEAD /")
    Optional<Path> headAsFile();

    @RequestLine("GET /")
    boolean isMember();

    @AlwaysEncodeBody
    @RequestLine("POST /hooks")
    void subscribe(URI address, @Param("callback") URI callback);
  }

  interface NamedUri {
    @RequestLine("GET /login?next={next}")
    void login(@Param("next") URI next);
  }

  interface Store<T> {
    @RequestLine("PUT /")
    void put(T content);
  }

  interface StreamStore extends Store<InputStream> {
    @Override
    @RequestLine("PUT /streams")
    void put(InputStream content);
  }

  private final Word word = new Word("a");

  @Test
  void codersThatFallBackOnFeignsOwnAreStillTheUsers() {
    Encoder stockEncoder = new Encoder.Default();
    Decoder stockDecoder = new Decoder.Default();
    server.reply(200, "text/x-own", "b");

    Word reply =
        builder(Codecs.of())
            .encoder(
                (body, type, template) ->
                    stockEncoder.encode("own " + body, String.class, template))
            .decoder(
                (response, type) -> new Word("own " + stockDecoder.decode(response, String.class)))
            .target(Api.class, server.url())
            .send(word, Map.of());

    assertThat(server.last().text()).isEqualTo("own a");
    assertThat(reply).isEqualTo(new Word("own b"));
  }

  @Test
  void handlerThatRetriesSendsTheSameRequestAgain() {
    builder(Codecs.of(new LinesCodec(), new LinesCodec("text/x-other")))
        .invocationHandlerFactory(
            (target, dispatch) ->
                (proxy, method, arguments) -> {
                  dispatch.get(method).invoke(arguments);
                  return dispatch.get(method).invoke(arguments);
                })
        .target(Api.class, server.url())
        .send(word, Map.of("Content-Type", "text/x-other"));

    assertThat(server.requests())
        .extracting(request -> request.header("Content-Type"))
        .containsExactly("text/x-other", "text/x-other");
  }

  @Test
  void expanderGivesTheContentType() {
    client(Api.class).typed("x-lines", word);

    assertThat(server.last().header("Content-Type")).isEqualTo(LinesCodec.TYPE);
  }

  @Test
  void interceptorMayNotNameACharsetThatGarblesText() {
    Api api =
        builder()
            .requestInterceptor(
                template -> template.header("Content-Type", "text/xml; charset=ISO-8859-1"))
            .target(Api.class, server.url());

    assertThatThrownBy(() -> api.text("é"))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("the body was written as text/plain; charset=UTF-8");
    assertThat(server.requests()).isEmpty();

    api.text("e");
    assertThat(server.last().header("Content-Type")).isEqualTo("text/xml; charset=ISO-8859-1");
  }

  @Test
  void replyToHeadHasNoBodyToSave() {
    server.reply(200, null, new byte[0], "Content-Length", "5000000");

    assertThat(client(Api.class).headAsFile()).isEmpty();
  }

  @Test
  void dismissed404IsFalse() {
    server.reply(404, "text/html", "<h1>Not found</h1>");

    assertThat(builder().dismiss404().target(Api.class, server.url()).isMember()).isFalse();
  }

  @Test
  void lengthInAReplyToHeadIsNotHeldToTheLimit() {
    server.reply(200, null, new byte[0], "Content-Length", "5000000");
    Codecs small = Codecs.builder().add(new LinesCodec()).limit(Limit.BODY_BYTES, 100).build();
    Api api = logging(builder(small), Logger.Level.HEADERS).target(Api.class, server.url());

    api.exists();

    try (Response response = api.head()) {
      assertThat(response.headers().get("Content-Length")).containsExactly("5000000");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"A: 1\r\nB", "A B", "A:", "É"})
  void refusesAHeaderNameThatWouldNotArriveAsOne(String name) {
    assertThatThrownBy(() -> client(Api.class).send(word, Map.of(name, "v")))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Api#send(Word,Map): the header name");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void namedUriIsAnArgumentOfAnAlwaysEncodedMethod() {
    URI callback = URI.create(server.url() + "/callback");

    client(Api.class).subscribe(URI.create(server.url() + "/v2"), callback);

    assertThat(server.last().uri()).hasPath("/v2/hooks");
    assertThat(server.last().text()).isEqualTo("{callback=" + callback + "}");
  }

  @Test
  void namedUriIsAMistakeWhereFeignWouldSendTheRequestToIt() {
    assertThatIllegalStateException()
        .isThrownBy(() -> client(NamedUri.class))
        .withMessage(
            "NamedUri#login(URI), parameter 1 \"next\": Feign would send the request to this URI. To"
                + " pass it as a value, declare it a String; to make it the address, remove its"
                + " annotation.");
  }

  @Test
  void redeclaredMethodStreamsWhenCalledThroughItsParent() {
    Store<InputStream> store = client(StreamStore.class);

    store.put(new ByteArrayInputStream(new byte[] {'a'}));

    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("a");
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void mapperRunsOnceBeforeACodec(Logger.Level level) {
    server.reply(200, LinesCodec.TYPE, "((a))");
    Api api =
        logging(builder(), level)
            .mapAndDecode(PlainFeignTest::unwrap, new Decoder.Default())
            .target(Api.class, server.url());

    assertThat(api.send(word, Map.of())).isEqualTo(new Word("(a)"));
    assertThat(api.words()).containsExactly(new Word("(a)"));
  }

  private static Response unwrap(Response response, Type type) {
    try (response) {
      String text = Util.toString(response.body().asReader(UTF_8));
      return response.toBuilder().body(text.substring(1, text.length() - 1), UTF_8).build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
