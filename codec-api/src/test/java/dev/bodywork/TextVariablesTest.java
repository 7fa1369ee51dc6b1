package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.Body;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.Target;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextVariablesTest extends ClientTest {
  interface Api {
    @RequestLine("GET /")
    @Headers({"X-Token: sig={token}", "X-Each: {each}"})
    void header(@Param("token") String token, @Param("each") List<String> each);

    @RequestLine("POST /")
    @Body("%7B\"a\":\"{a}\"%7D")
    void body(@Param("a") String a);

    @RequestLine("POST /")
    @Headers("Content-Type: text/plain; charset=ISO-8859-1")
    @Body("name={a}")
    void latin1(@Param("a") String a);

    @RequestLine("GET /{id}")
    @Headers("X-Id: {id}")
    void shared(@Param("id") String id);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void escapesArriveAsTheyAre(boolean intercepted) {
    List<String> seen = new ArrayList<>();
    Feign.Builder builder = builder();
    if (intercepted) {
      builder.requestInterceptor(
          template ->
              seen.add(template.headers().get("X-Token") + " " + template.requestBody().length()));
    }
    Feign feign = builder.build();
    feign.newInstance(new Target.HardCodedTarget<>(Api.class, server.url()));
    Api api = feign.newInstance(new Target.HardCodedTarget<>(Api.class, server.url()));

    api.header("a%2Fb {c} 100%", List.of("%2F", "a/b;q=0.9"));
    assertThat(server.last().header("X-Token")).isEqualTo("sig=a%2Fb {c} 100%");
    assertThat(server.last().header("X-Each")).isEqualTo("%2F,a/b;q=0.9");

    api.body("%7Bx%2Fy%7D");
    assertThat(server.last().text()).isEqualTo("{\"a\":\"%7Bx%2Fy%7D\"}");
    assertThat(seen)
        .isEqualTo(intercepted ? List.of("[sig=a%2Fb {c} 100%] 0", "null 19") : List.of());
  }

  @Test
  void textThatCannotArriveIsRefused() {
    Api api = client(Api.class);

    assertThatThrownBy(() -> api.header("a\nb", null))
        .hasMessage(
            "Api#header(String,List), parameter 1 \"token\": a header cannot hold a line break.");
    assertThatThrownBy(() -> api.latin1("\u00e9"))
        .hasMessageContaining("the Content-Type says ISO-8859-1");
    assertThatThrownBy(() -> api.shared("a%2Fb"))
        .hasMessageEndingWith("Give the URL a parameter of its own.");
    assertThat(server.requests()).isEmpty();

    api.latin1("plain");
    assertThat(server.last().text()).isEqualTo("name=plain");
  }
}
