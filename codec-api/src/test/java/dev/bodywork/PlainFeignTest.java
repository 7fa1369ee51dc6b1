package dev.bodywork;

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
import feign.codec.Decoder;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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

    @RequestLine("HEAD /")
    void exists();

    @RequestLine("HEAD /")
    Response head();

    @AlwaysEncodeBody
    @RequestLine("POST /hooks")
    void subscribe(URI address, @Param("callback") URI callback);
  }

  interface NamedUri {
    @RequestLine("GET /login?next={next}")
    void login(@Param("next") URI next);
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
}
