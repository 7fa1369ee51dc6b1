package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.bodywork.BodyCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.models.Lomboks.Built;
import dev.bodywork.models.Lomboks.Frozen;
import dev.bodywork.models.Lomboks.ReadOnly;
import dev.bodywork.models.Lomboks.Repo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lombok.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

class LombokJsonTest extends OverJson {
  private static final Repo REPO = Repo.of("a", "v1", true, true, 4);
  private static final List<Object> WITHOUT_SETTERS =
      List.of(
          ReadOnly.of("v1", true),
          new Frozen("v1", true),
          Built.builder().eTag("v1").isFork(true).build());

  @Data
  @JsonIgnoreProperties("isAdmin")
  static class Guarded {
    private boolean isAdmin;
    @JsonIgnore private boolean isRoot;
  }

  @Data
  static class Basket {
    private final List<String> items = new ArrayList<>();
  }

  @ParameterizedTest
  @EnumSource
  void aFinalFieldIsFilled(Library library) {
    assertThat(((Basket) read(library.codec, "{'items':['a']}", Basket.class)).getItems())
        .containsExactly("a");
  }

  record Opening(boolean isOpen) {}

  @ParameterizedTest
  @EnumSource
  void aBeanIsReadUnderTheNamesOfItsFields(Library library) {
    String json = "{'name':'a','eTag':'v1','isFork':true,'isPrivate':true,'xCoord':4}";
    assertThat(read(library.codec, json, Repo.class)).isEqualTo(REPO);
    assertRoundTrip(library.codec, REPO);
  }

  @ParameterizedTest
  @EnumSource
  void soIsAClassWithNoSetters(Library library) {
    for (Object value : WITHOUT_SETTERS) {
      assertThat(read(library.codec, "{'eTag':'v1','isFork':true}", value.getClass()))
          .isEqualTo(value);
      assertRoundTrip(library.codec, value);
    }
  }

  @Test
  void whatIsWrittenIsWhatTheLibraryAloneWrites() throws IOException {
    for (Object value : Stream.concat(Stream.of(REPO), WITHOUT_SETTERS.stream()).toList()) {
      assertSent(
          Library.JACKSON.codec,
          value,
          new ObjectMapper().findAndRegisterModules().writeValueAsString(value));
      assertSent(Library.JACKSON3.codec, value, new JsonMapper().writeValueAsString(value));
    }
  }

  @Test
  void aNamingStrategyAppliesToTheFieldsSpelling() {
    for (BodyCodec codec :
        List.of(
            new JacksonCodec(
                JacksonCodec.defaults()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build()),
            new Jackson3Codec(
                Jackson3Codec.defaults()
                    .propertyNamingStrategy(
                        tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
                    .build()))) {
      String json = "{'name':'a','e_tag':'v1','is_fork':true,'is_private':true,'x_coord':4}";
      assertThat(read(codec, json, Repo.class)).isEqualTo(REPO);
      assertRoundTrip(codec, REPO);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON", "JACKSON3"})
  void whatTheUserHidesStaysHidden(Library library) {
    assertThat(read(library.codec, "{'isAdmin':true,'isRoot':true}", Guarded.class))
        .isEqualTo(new Guarded());
  }

  @ParameterizedTest
  @EnumSource
  void aRecordHasOneSpelling(Library library) {
    assertThat(read(library.codec, "{'isOpen':true,'open':'09:00'}", Opening.class))
        .isEqualTo(new Opening(true));
  }
}
