package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.google.gson.annotations.SerializedName;
import com.squareup.moshi.Json;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.form.FormField;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import feign.form.FormProperty;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The real annotations of other libraries, which the form module knows only by name. */
class AnnotationsTest {
  @AutoClose final Loopback server = new Loopback();

  record Account(
      @FormProperty("user_id") int userId,
      @JsonProperty("e_mail") String email,
      @JsonIgnore String secret,
      @FormField("own") @JsonProperty("json") int both,
      @FormField(skip = true) int skipped,
      @SerializedName("gson") int a,
      @Json(name = "moshi") int b,
      @JsonProperty int lastName) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Snake(int userId) {}

  @tools.jackson.databind.annotation.JsonNaming(
      tools.jackson.databind.PropertyNamingStrategies.KebabCaseStrategy.class)
  record Kebab(int userId) {}

  interface Api {
    @RequestLine("POST /")
    void post(Object form);
  }

  private static final Account ACCOUNT = new Account(1, "e", "s", 2, 3, 4, 5, 6);

  private String sent(FormCodec.Builder options, Object form) {
    Feign.builder()
        .addCapability(Codecs.of(options.build()))
        .target(Api.class, server.url())
        .post(form);
    return server.last().text();
  }

  @Test
  void feignFormAndJacksonAlwaysCount() {
    assertThat(sent(FormCodec.builder(), ACCOUNT))
        .isEqualTo("user_id=1&e_mail=e&own=2&a=4&b=5&lastName=6");
    assertThat(sent(FormCodec.builder(), new Snake(1))).isEqualTo("userId=1");
  }

  @Test
  void otherJsonNamesCountByOption() {
    FormCodec.Builder options = FormCodec.builder().jsonNames(true);

    assertThat(sent(options, ACCOUNT))
        .isEqualTo("user_id=1&e_mail=e&own=2&gson=4&moshi=5&lastName=6");
    assertThat(sent(options, new Snake(1))).isEqualTo("user_id=1");
    assertThat(sent(options, new Kebab(1))).isEqualTo("user-id=1");
  }

  @Test
  void aNamingStrategyServesPropertiesThatHaveNoName() {
    FormCodec.Builder options =
        FormCodec.builder().naming(new PropertyNamingStrategies.SnakeCaseStrategy()::translate);

    assertThat(sent(options, ACCOUNT)).endsWith("&own=2&a=4&b=5&last_name=6");
    assertThat(sent(options, Map.of("mapKey", 1))).isEqualTo("mapKey=1");
  }
}
