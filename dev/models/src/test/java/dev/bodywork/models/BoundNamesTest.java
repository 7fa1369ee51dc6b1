package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.annotations.Expose;
import com.squareup.moshi.FromJson;
import com.squareup.moshi.ToJson;
import dev.bodywork.BodyCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.models.Lomboks.Built;
import dev.bodywork.models.Lomboks.Frozen;
import dev.bodywork.models.Lomboks.ReadOnly;
import dev.bodywork.models.Lomboks.Repo;
import dev.bodywork.models.kt.Account;
import dev.bodywork.models.kt.Flags;
import dev.bodywork.models.kt.Order;
import dev.bodywork.models.kt.Renamed;
import dev.bodywork.models.kt.ShopId;
import dev.bodywork.moshi.MoshiCodec;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lombok.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openapitools.jackson.nullable.JsonNullable;

/** What a codec says that it binds, which GraphQL selects by. */
class BoundNamesTest {
  record Page<T>(List<T> items, int totalCount) {}

  record Name(String first) {}

  record Person(int id, @JsonUnwrapped(prefix = "n_") Name name, @JsonIgnore String secret) {}

  record Hex(@JsonValue String text) {}

  record Wrapper(List<Name> names) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Wrapper {}
  }

  @Data
  static class Exposed {
    @Expose private String fullName;
    private String hidden;
    private transient String scratch;
  }

  abstract static class RepoMixIn {
    @JsonProperty("title")
    String name;
  }

  private static Set<String> names(BodyCodec codec, Type type) {
    return Introspection.of(codec).namesRead(type).keySet();
  }

  @ParameterizedTest
  @EnumSource
  void theDefaultsBindTheNamesOfTheFields(Library library) {
    assertThat(names(library.codec, Repo.class))
        .containsExactly("name", "eTag", "isFork", "isPrivate", "xCoord");
    for (Class<?> type : List.of(ReadOnly.class, Frozen.class, Built.class)) {
      assertThat(names(library.codec, type)).as(type.getName()).containsExactly("eTag", "isFork");
    }
    assertThat(names(library.codec, Flags.class)).containsExactly("isOpen", "isDraft", "eTag");
    assertThat(names(library.codec, Order.class))
        .containsExactly("shop", "total", "tip", "partners");
    assertThat(names(library.codec, Account.class)).containsExactly("name", "visits");
    assertThat(names(library.codec, Renamed.class)).containsExactly("full_name");
  }

  @ParameterizedTest
  @EnumSource
  void typesAreResolved(Library library) {
    Introspection codec = Introspection.of(library.codec);
    assertThat(codec.namesRead(Generics.of(Page.class, Name.class)))
        .isEqualTo(Map.of("items", Generics.of(List.class, Name.class), "totalCount", int.class));
    assertThat(codec.readAs(ShopId.class)).isEqualTo(String.class);
    assertThat(codec.readAs(Generics.of(JsonNullable.class, Name.class))).isEqualTo(Name.class);
    assertThat(codec.readAs(Name.class)).isEqualTo(Name.class);
    assertThat(codec.namesRead(ShopId.class)).isNull();
    assertThat(codec.namesRead(OverJson.Api.class)).isNull();
    assertThat(codec.namesWritten(Renamed.class)).isEqualTo(Map.of("name", "full_name"));
  }

  @ParameterizedTest
  @EnumSource(names = {"JACKSON", "JACKSON3"})
  void jacksonsAnnotationsCount(Library library) {
    Introspection codec = Introspection.of(library.codec);
    assertThat(names(library.codec, Person.class)).containsExactly("id", "n_first");
    assertThat(codec.readAs(Hex.class)).isEqualTo(String.class);
    assertThat(codec.readAs(Wrapper.class)).isEqualTo(Generics.of(List.class, Name.class));
    assertThat(codec.namesWritten(Repo.class)).containsEntry("isFork", "fork");
  }

  @Test
  void theUsersMapperCounts() {
    ObjectMapper mapper =
        new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .addMixIn(Repo.class, RepoMixIn.class);
    assertThat(names(new JacksonCodec(mapper), Repo.class))
        .containsExactly("title", "etag", "fork", "is_private", "xcoord");

    Gson gson =
        new GsonBuilder()
            .excludeFieldsWithoutExposeAnnotation()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_DASHES)
            .create();
    assertThat(names(new GsonCodec(gson), Exposed.class)).containsExactly("full-name");
    assertThat(names(Library.MOSHI.codec, Exposed.class)).containsExactly("fullName", "hidden");
  }

  @Test
  void aTypeWithAnAdapterOfItsOwnIsNotKnown() {
    Object adapter =
        new Object() {
          @FromJson
          Name read(String text) {
            return new Name(text);
          }

          @ToJson
          String write(Name name) {
            return name.first();
          }
        };
    JsonDeserializer<Name> text = (json, type, context) -> new Name(json.getAsString());
    for (BodyCodec codec :
        List.of(
            new MoshiCodec(MoshiCodec.defaults().add(adapter).build()),
            new GsonCodec(GsonCodec.defaults().registerTypeAdapter(Name.class, text).create()))) {
      assertThat(Introspection.of(codec).namesRead(Name.class)).isNull();
    }
  }
}
