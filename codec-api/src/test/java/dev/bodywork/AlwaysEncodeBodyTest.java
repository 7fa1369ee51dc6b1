package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.testing.Received;
import feign.AlwaysEncodeBodyContract;
import feign.Contract;
import feign.Feign;
import feign.HeaderMap;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.Request;
import feign.RequestLine;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class AlwaysEncodeBodyTest extends ClientTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Secret {
    String value();
  }

  public static final class Upper implements Param.Expander {
    @Override
    public String expand(Object value) {
      return value.toString().toUpperCase(Locale.ROOT);
    }
  }

  @AlwaysEncodeBody
  interface Base<T> {
    @RequestLine("POST /inherited")
    void inherited(List<T> values, T last);
  }

  @Headers("X-Class: yes")
  interface Api extends Base<Word> {
    @AlwaysEncodeBody
    @RequestLine("POST /none")
    void none();

    @AlwaysEncodeBody
    @RequestLine("GET /none")
    @Headers("Content-Type: text/x-lines")
    void get();

    @AlwaysEncodeBody
    @RequestLine("POST /one")
    void one(@Secret("s") String only);

    @AlwaysEncodeBody
    @RequestLine("PUT /{path}?q={q}")
    @Headers("X-Id: {id}")
    void all(
        URI url,
        int first,
        @Param("path") String path,
        @Param("q") String q,
        @Param("id") String id,
        @Param(value = "field", expander = Upper.class) String second,
        @HeaderMap Map<String, Object> headers,
        @QueryMap Map<String, Object> query,
        Request.Options options,
        Word third);

    @RequestLine("POST /ordinary")
    void ordinary(Word word);
  }

  private static final RequestTemplateEncoder LISTING =
      (arguments, template) ->
          template.body(
              arguments.stream()
                      .map(
                          each ->
                              "%s %s %s=%s%s"
                                  .formatted(
                                      each.index(),
                                      Generics.name(each.type()),
                                      each.name(),
                                      each.value(),
                                      each.annotation(Secret.class).map(Secret::value).orElse("")))
                      .toList()
                  + "");

  private void callAll(Api api) {
    api.none();
    api.one(null);
    api.inherited(List.of(new Word("a")), new Word("b"));
    api.ordinary(new Word("w"));
    api.all(
        URI.create(server.url() + "/base"),
        1,
        "p",
        "v",
        "7",
        "two",
        Map.of("X-Map", "m"),
        Map.of("r", "s"),
        new Request.Options(),
        new Word("3"));

    assertThat(server.last().method() + " " + server.last().uri()).isEqualTo("PUT /base/p?q=v&r=s");
    assertThat(Stream.of("X-Class", "X-Id", "X-Map").map(server.last()::header))
        .containsExactly("yes", "7", "m");
  }

  @Test
  void usersEncoderGetsTheBodyParameters() {
    callAll(builder().encoder(LISTING).target(Api.class, server.url()));

    assertThat(server.requests())
        .map(Received::text)
        .containsExactly(
            "[]",
            "[0 String only=nulls]",
            "[0 List<Word> values=[a], 1 Word last=b]",
            "w",
            "[1 int first=1, 5 String field=TWO, 9 Word third=3]");
  }

  @Test
  void withNoEncoderTheArgumentsAreOneObject() {
    callAll(client(Api.class));

    assertThat(server.requests())
        .map(Received::text)
        .containsExactly(
            "{}", "{only=null}", "{values=[a], last=b}", "w", "{first=1, field=TWO, third=3}");
  }

  @Test
  void usersOwnContractStillParses() {
    Contract own =
        new Contract.Default() {
          {
            registerMethodAnnotation(
                AlwaysEncodeBody.class, (mark, data) -> data.template().header("X-Own", "1"));
          }
        };
    callAll(builder().contract(own).target(Api.class, server.url()));

    assertThat(server.last().header("X-Own")).isEqualTo("1");
    assertThat(server.last().text()).isEqualTo("{first=1, field=TWO, third=3}");
  }

  @Test
  void getWithNoArgumentsHasNoBody() {
    client(Api.class).get();

    assertThat(server.last().method()).isEqualTo("GET");
    assertThat(server.last().body()).isEmpty();
  }

  @Test
  void usersEncoderCanStream() {
    RequestTemplateEncoder streaming =
        (arguments, template) ->
            Payload.of(new TrackedStream("" + arguments.get(0).value()), MediaType.TEXT)
                .attachTo(template);
    builder().encoder(streaming).target(Api.class, server.url()).one("abc");

    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("abc");
  }

  interface Custom {
    @RequestLine("POST /")
    void call(@Secret("key") int a, Word b, Request.Options options);

    @RequestLine("POST /")
    void trap(@Param("field") int a, Word b);
  }

  static final class CustomContract extends AlwaysEncodeBodyContract {
    CustomContract() {
      registerMethodAnnotation(
          RequestLine.class,
          (line, data) -> data.template().method(Request.HttpMethod.POST).uri("/"));
      registerParameterAnnotation(
          Secret.class, (secret, data, index) -> nameParam(data, secret.value(), index));
      registerParameterAnnotation(
          Param.class,
          (param, data, index) -> {
            nameParam(data, param.value(), index);
            data.formParams().add(param.value());
          });
    }
  }

  @Test
  void worksUnderTheUsersAlwaysEncodeContractWithNoCapability() {
    Custom api =
        Feign.builder()
            .contract(new CustomContract())
            .encoder(LISTING)
            .target(Custom.class, server.url());
    api.call(1, new Word("b"), new Request.Options());

    assertThat(server.last().text()).isEqualTo("[0 int key=1key, 1 Word b=b]");
    assertThatThrownBy(() -> api.trap(1, new Word("b")))
        .hasMessage(
            "Custom#trap(int,Word), parameter 2 \"b\": Feign drops this argument, as the method"
                + " also has the form parameters [field]. Add Codecs to the builder, or keep those"
                + " out of formParams() in the contract.");
  }

  @Test
  void capabilityDisarmsTheFormTrapOfThatContract() {
    builder()
        .contract(new CustomContract())
        .encoder(LISTING)
        .target(Custom.class, server.url())
        .trap(1, new Word("b"));

    assertThat(server.last().text()).isEqualTo("[0 int field=1, 1 Word b=b]");
  }
}
