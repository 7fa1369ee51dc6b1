package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.testing.Received;
import feign.Capability;
import feign.Feign;
import feign.HeaderMap;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class RequestRoutingTest extends ClientTest {
  @TempDir Path folder;

  interface Api {
    @RequestLine("POST /")
    void any(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void json(Object body);

    @RequestLine("POST /")
    @Headers("content-type: text/x-lines;charset=ISO-8859-1;v=2")
    void latin(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void variable(@Param("type") String type, Word body);

    @RequestLine("POST /")
    void mapped(@HeaderMap Map<String, Object> headers, Word body);

    @RequestLine("PUT /?a=1")
    void optional(Optional<Word> body);

    @RequestLine("POST /")
    void nullable(@Nullable Word body);

    @RequestLine("POST /?a={a}")
    void bodiless(@Param("a") String a);

    @RequestLine("GET /")
    void get(Object query);

    @RequestLine("GET /")
    @Headers("Content-Type: text/x-lines")
    void getWithBody(Word body);

    @RequestLine("POST /")
    void stream(Stream<Word> words);
  }

  @Test
  void rawBodiesGetTheirOwnType() throws IOException {
    Path file = Files.writeString(folder.resolve("a.pdf"), "é");
    Map<Object, String> types =
        Map.of(
            "é",
            "text/plain; charset=UTF-8",
            "é".getBytes(UTF_8),
            "application/octet-stream",
            file,
            "application/pdf",
            file.toFile(),
            "application/pdf",
            new TrackedStream("é"),
            "application/octet-stream",
            Payload.of("é", MediaType.XML),
            "application/xml");

    types.forEach(
        (body, type) -> {
          client(Api.class).any(body);
          assertThat(server.last().text()).isEqualTo("é");
          assertThat(server.last().header("Content-Type")).isEqualTo(type);
        });
  }

  @Test
  void bracesInAContentTypeStayText() {
    String type = "text/x-lines; profile=\"/v/{type}\"";
    Api api = client(Api.class);

    api.any(Payload.of("a", MediaType.parse(type)));
    api.mapped(Map.of("Content-Type", type), new Word("a"));
    api.variable(type, new Word("a"));

    assertThat(server.requests())
        .extracting(request -> request.header("Content-Type"))
        .containsExactly(type, type, type);
  }

  public static class Relabelling implements Capability {
    @Override
    public Encoder enrich(Encoder encoder) {
      return (body, type, template) -> {
        if (body.equals("é")) {
          template.header("Content-Type", "text/plain; charset=ISO-8859-1");
        }
        encoder.encode(body, type, template);
      };
    }
  }

  @Test
  void aTypeSetByAnOuterEncoderCountsForThatCallAlone() {
    Api api = builder().addCapability(new Relabelling()).target(Api.class, server.url());

    Stream.of("è", "é", "è").forEach(api::json);

    assertThat(server.requests())
        .extracting(request -> request.body().length)
        .containsExactly(2, 1, 2);
  }

  @Test
  void rawBodyIsNeverQuoted() {
    client(Api.class).json("{\"a\":1}");

    assertThat(server.last().text()).isEqualTo("{\"a\":1}");
    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
  }

  @Test
  void declaredCharsetAndParametersAreKept() {
    client(Api.class).latin(new Word("é"));

    assertThat(server.last().body()).containsExactly(0xE9);
    assertThat(server.last().header("Content-Type"))
        .isEqualTo("text/x-lines;charset=ISO-8859-1;v=2");
  }

  @Test
  void characterOutsideTheCharsetFailsBeforeSending() {
    assertThatThrownBy(() -> client(Api.class).latin("€"))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#latin(Object), parameter 1 \"body\": "
                + "the character U+20AC cannot be written in ISO-8859-1.");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void missingFileFailsBeforeSending() {
    Path file = folder.resolve("gone");

    assertThatThrownBy(() -> client(Api.class).any(file))
        .isInstanceOf(EncodeException.class)
        .hasMessage("Api#any(Object), parameter 1 \"body\": the file %s does not exist.", file);
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void untakenTypeNamesTheArtifact() {
    assertThatThrownBy(() -> client(Api.class).json(new Word("a")))
        .hasMessage(
            "Api#json(Object), parameter 1 \"body\": no codec writes Word as application/json. "
                + "Tried: LinesCodec. Add bodywork-json-jackson, -gson or -moshi.");
  }

  @Test
  void untakenOrExcludedTypeGoesToTheUsersEncoder() {
    Codecs codecs =
        Codecs.builder().add(new LinesCodec()).exclude(type -> type == Word.class).build();
    Api api =
        builder(codecs)
            .encoder((body, type, template) -> template.body("own " + body))
            .target(Api.class, server.url());
    api.json(1);
    api.nullable(new Word("2"));
    api.any(3);

    assertThat(server.requests()).map(Received::text).containsExactly("own 1", "own 2", "3");
  }

  @Test
  void contentTypeFromAVariableOrAHeaderMapPicksTheCodec() {
    BodyCodec shouting =
        new LinesCodec("text/x-loud") {
          @Override
          public Payload write(Object value, Type type, WriteContext context) {
            return Payload.of(value + "!", context.mediaType().withParameter("level", "11"));
          }
        };
    Api api = builder(Codecs.of(new LinesCodec(), shouting)).target(Api.class, server.url());
    api.variable("text/x-loud", new Word("a"));
    api.mapped(Map.of("content-type", "text/x-loud", "X-Other", "kept"), new Word("a"));

    assertThat(server.requests())
        .map(request -> request.header("Content-Type") + " " + request.text())
        .containsExactly("text/x-loud; level=11 a!", "text/x-loud; level=11 a!");
    assertThat(server.last().header("X-Other")).isEqualTo("kept");
  }

  @Test
  void interceptorCannotMislabelTheBody() {
    Api api =
        builder()
            .requestInterceptor(template -> template.header("Content-Type", "application/json"))
            .target(Api.class, server.url());

    assertThatThrownBy(() -> api.any(new Word("a")))
        .hasMessage(
            "Api#any(Object): the body was written as text/x-lines, and an interceptor then set "
                + "the Content-Type to application/json. Declare the type on the method, so that "
                + "its codec is used.");
  }

  @Test
  void interceptorsSecondContentTypeBecomesOne() {
    builder()
        .requestInterceptor(template -> template.header("content-type", "text/x-lines; v=3"))
        .target(Api.class, server.url())
        .any(new Word("a"));

    assertThat(server.last().header("Content-Type")).isEqualTo("text/x-lines; v=3");
  }

  @Test
  void absentBodyHasLengthZeroAndKeepsTheQuery() {
    Api api = client(Api.class);
    api.optional(Optional.empty());
    api.optional(null);
    api.bodiless("1");
    api.nullable(null);

    assertThat(server.requests())
        .map(r -> r.method() + " " + r.uri() + " " + r.header("Content-Length"))
        .containsExactly("PUT /?a=1 0", "PUT /?a=1 0", "POST /?a=1 0", "POST / 0");
  }

  @Test
  void presentOptionalIsItsValue() {
    client(Api.class).optional(Optional.of(new Word("a")));

    assertThat(server.last().text()).isEqualTo("a");
  }

  @Test
  void getNeverBecomesAPost() {
    assertThatThrownBy(() -> client(Api.class).get("text"))
        .hasMessage(
            "Api#get(Object), parameter 1 \"query\": a GET has no body, and this value has no names"
                + " for a query. Name it in the request line, as in ?q={q}, or pass a map or an"
                + " object.");
    assertThatThrownBy(() -> client(Api.class).get(Map.of("a", 1)))
        .hasMessageEndingWith("Tried: LinesCodec. Add bodywork-form.");
    assertThat(server.requests()).isEmpty();

    client(Api.class).getWithBody(new Word("a"));
    assertThat(server.last().method()).isEqualTo("GET");
    assertThat(server.last().text()).startsWith("a");
  }

  @Test
  void streamArgumentIsChunkedAndClosed() {
    AtomicBoolean closed = new AtomicBoolean();
    client(Api.class).stream(Stream.of("a", "b").map(Word::new).onClose(() -> closed.set(true)));

    assertThat(server.last().text()).isEqualTo("a\nb\n");
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(closed).isTrue();
  }

  @Test
  void registeredBinaryTypeIsSentAsItIs() {
    Codecs codecs =
        Codecs.builder().binary(Word.class, word -> Payload.of(word.text(), MediaType.XML)).build();
    builder(codecs)
        .encoder((body, type, template) -> template.body("unused"))
        .target(Api.class, server.url())
        .any(new Word("<a/>"));

    assertThat(server.last().text()).isEqualTo("<a/>");
    assertThat(server.last().header("Content-Type")).isEqualTo("application/xml");
  }

  @Test
  void codecAloneBuffers() {
    TrackedStream in = new TrackedStream("abc");
    Api api = Feign.builder().encoder(new LinesCodec()).target(Api.class, server.url());
    api.any(in);
    api.stream(Stream.of(new Word("a")));

    assertThat(server.requests())
        .map(request -> request.header("Content-Length") + " " + request.text())
        .containsExactly("3 abc", "2 a\n");
    assertThat(in.closed).isTrue();
  }
}
