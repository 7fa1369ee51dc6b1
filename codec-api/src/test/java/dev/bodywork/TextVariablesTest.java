package dev.bodywork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.Body;
import feign.Capability;
import feign.Client;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.Request;
import feign.RequestLine;
import feign.Target;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class TextVariablesTest extends ClientTest {
  interface Api {
    @RequestLine("GET /")
    @Headers({"X-Token: sig={token}", "X-Each: {each}"})
    void header(@Param("token") Object token, @Param("each") List<String> each);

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

    api.header("a%2Fb {c} 100%", List.of("a,b", "c"));
    assertThat(server.last().header("X-Token")).isEqualTo("sig=a%2Fb {c} 100%");
    assertThat(server.last().header("X-Each")).isEqualTo("a%2Cb,c");

    api.body("%7Bx%2Fy%7D");
    assertThat(server.last().text()).isEqualTo("{\"a\":\"%7Bx%2Fy%7D\"}");
    assertThat(seen)
        .isEqualTo(intercepted ? List.of("[sig=a%2Fb {c} 100%] 0", "null 19") : List.of());
  }

  @Test
  @SuppressWarnings("deprecation")
  void noTokenPassesAWrapperOfTheClient() {
    Api bare =
        wrapped(r -> Request.create(r.httpMethod(), r.url(), r.headers(), r.body(), r.charset()));
    Api rewriting =
        wrapped(
            r ->
                Request.create(
                    r.httpMethod(),
                    r.url(),
                    r.headers(),
                    Base64.getEncoder().encode(r.body()),
                    r.charset(),
                    r.requestTemplate()));

    bare.header("a%2Fb", null);
    bare.body("a%2Fb");
    assertThatThrownBy(() -> rewriting.body("a%2Fb"))
        .hasMessageEndingWith("Add a request interceptor, even one that does nothing.");

    assertThat(server.requests())
        .map(r -> r.header("X-Token") + " " + r.text())
        .containsExactly("sig=a%2Fb ", "null {\"a\":\"a%2Fb\"}");
  }

  public record Wrapper(UnaryOperator<Request> change) implements Capability {
    @Override
    public Client enrich(Client client) {
      return (request, options) -> client.execute(change.apply(request), options);
    }
  }

  private Api wrapped(UnaryOperator<Request> change) {
    return builder().addCapability(new Wrapper(change)).target(Api.class, server.url());
  }

  @Test
  void textThatCannotArriveIsRefused() {
    Api api = client(Api.class);

    assertThatThrownBy(() -> api.header("a\nb", null))
        .hasMessage(
            "Api#header(Object,List), parameter 1 \"token\": a header cannot hold a line break.");
    assertThatThrownBy(() -> api.latin1("\u00e9"))
        .hasMessageContaining("the Content-Type says ISO-8859-1");
    assertThatThrownBy(() -> api.shared("a%2Fb"))
        .hasMessageEndingWith("Give the URL, or the pattern, a parameter of its own.");
    assertThat(server.requests()).isEmpty();

    api.latin1("plain");
    assertThat(server.last().text()).isEqualTo("name=plain");
  }
}
