package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.JsonParser;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** A tree keeps its names, or is refused. */
class JsonTreeTest {
  private static final String JSON = "{\"k\":\"v\",\"n\":1}";

  @AutoClose final Loopback server = new Loopback();

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data")
    void part(@Param("meta") Object tree);

    @RequestLine("POST /")
    void field(@Param("meta") Object tree);

    @RequestLine("GET /?meta={meta}")
    void param(@Param("meta") Object tree);

    @RequestLine("GET /")
    void query(@QueryMap Object tree);
  }

  static Stream<Arguments> trees() throws IOException {
    return Stream.of(
        arguments(new JacksonCodec(), new ObjectMapper().readTree(JSON)),
        arguments(new Jackson3Codec(), new JsonMapper().readTree(JSON)),
        arguments(new GsonCodec(), JsonParser.parseString(JSON)));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void isOneJsonPartOrOneQueryValue(BodyCodec json, Object tree) {
    api(json).part(tree);
    assertThat(server.last().text()).contains("application/json\r\n\r\n" + JSON + "\r\n--");

    api(json).param(tree);
    assertThat(server.last().uri().getQuery()).isEqualTo("meta=" + JSON);
  }

  @ParameterizedTest
  @MethodSource("trees")
  void isRefusedAsFields(BodyCodec json, Object tree) {
    assertThatThrownBy(() -> api(json).field(tree))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("is a JSON tree");
    assertThatThrownBy(() -> api(json).query(tree))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("is a JSON tree");
    assertThat(server.requests()).isEmpty();
  }

  private Api api(BodyCodec json) {
    Codecs codecs = Codecs.of(json, new FormCodec(), new MultipartCodec());
    return Feign.builder().addCapability(codecs).target(Api.class, server.url());
  }
}
