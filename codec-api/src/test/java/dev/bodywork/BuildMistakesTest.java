package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LinesCodec.Word;
import feign.Body;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildMistakesTest extends ClientTest {
  interface NoCodec {
    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void post(Word word);
  }

  interface NoCodecForFields {
    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data")
    void post(@Param("a") Path a);
  }

  interface TwoParameters {
    @RequestLine("POST /")
    void post(Word one, Word two);
  }

  interface BadType {
    @RequestLine("POST /")
    @Headers("Content-Type: json")
    void post(String text);
  }

  interface ScalarOnGet {
    @RequestLine("GET /")
    void get(String id);
  }

  interface SameName {
    @RequestLine("POST /")
    void post(@Param("a") int one, @Param("a") int two);
  }

  interface Unresolved {
    @RequestLine("GET /")
    <T> List<T> get();
  }

  interface NoVerb {
    @AlwaysEncodeBody
    void post(int a, int b);
  }

  interface TwoBodies {
    @AlwaysEncodeBody
    @RequestLine("POST /")
    @Body("x")
    void post(int a);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NoCodec | #post(Word), parameter 1 \"word\": no codec writes Word as application/json."
            + " Tried: LinesCodec. Add bodywork-json-jackson, -gson or -moshi.",
        "NoCodecForFields | #post(Path): no codec writes its parameters as multipart/form-data."
            + " Tried: LinesCodec. Add bodywork-multipart.",
        "BadType | #post(String): the Content-Type \"json\" is not a media type: expected '/' at"
            + " index 4.",
        "ScalarOnGet | #get(String), parameter 1 \"id\": a GET has no body, and this value has no"
            + " names for a query. Name it in the request line, as in ?q={q}, or pass a map or an"
            + " object.",
        "SameName | #post(int,int), parameter 2 \"a\": an earlier parameter has the same name."
            + " Rename one, or pass both in a list.",
        "Unresolved | #get(): the type variable T is unknown when the reply comes. Return a"
            + " concrete type.",
        "NoVerb | #post(int,int): it has no HTTP verb. Annotate it with @RequestLine or the like.",
        "TwoBodies | #post(int): @AlwaysEncodeBody would replace its @Body. Remove one."
      })
  void isReportedWhenTheClientIsBuilt(String name, String message) throws Exception {
    Class<?> api = Class.forName(getClass().getName() + "$" + name);

    assertThatThrownBy(() -> client(api))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage(name + message);
  }

  @Test
  void aSecondBodyParameterIsToldOfAlwaysEncodeBody() {
    assertThatThrownBy(() -> client(TwoParameters.class))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("too many Body parameters")
        .hasMessageEndingWith("annotate the method with @AlwaysEncodeBody.");
  }

  @Test
  void compilersPlaceholderNameIsNeverSent(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Bare.java"),
            """
            public interface Bare {
              @dev.bodywork.AlwaysEncodeBody @feign.RequestLine("POST /") void post(int a);
            }
            """);
    ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString());
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Class<?> api = loader.loadClass("Bare");
      RequestTemplateEncoder positional =
          (arguments, template) -> template.body("named: " + arguments.get(0).hasName());
      api.getMethod("post", int.class)
          .invoke(builder().encoder(positional).target(api, server.url()), 1);

      assertThat(server.last().text()).isEqualTo("named: false");
      assertThatThrownBy(() -> client(api))
          .hasMessage(
              "Bare#post(int), parameter 1: it has no name. Annotate it with @Param(\"name\"), or"
                  + " compile with -parameters.");
    }
  }
}
