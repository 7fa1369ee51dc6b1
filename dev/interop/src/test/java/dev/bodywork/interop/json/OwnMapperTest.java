package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.deser.LocalDateDeserializer;
import com.fasterxml.jackson.datatype.jsr310.ser.LocalDateSerializer;
import com.google.gson.Gson;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.Strictness;
import com.google.gson.annotations.SerializedName;
import com.squareup.moshi.FromJson;
import com.squareup.moshi.Json;
import com.squareup.moshi.Moshi;
import com.squareup.moshi.ToJson;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import feign.Response;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class OwnMapperTest {
  private static final LocalDate DAY = LocalDate.of(2024, 2, 1);
  private static final DateTimeFormatter DOTTED = DateTimeFormatter.ofPattern("dd.MM.uuuu");

  public record Plain(String fullName, String note) {}

  record Named(
      @JsonProperty("user_id") @SerializedName("user_id") @Json(name = "user_id") int userId) {}

  record Dated(LocalDate day) {}

  record Patterned(
      @JsonFormat(pattern = "dd/MM/yyyy") LocalDate day,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Date at) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Pet {}

  record Cat(int lives) implements Pet {}

  static final class Dotted {
    @ToJson
    String write(LocalDate day) {
      return DOTTED.format(day);
    }

    @FromJson
    LocalDate read(String text) {
      return LocalDate.parse(text, DOTTED);
    }

    @ToJson
    String write(Path path) {
      return path.toString();
    }
  }

  interface Api {
    @RequestLine("POST /")
    Response send(Object body);

    @RequestLine("POST /")
    List<Pet> pets(List<Pet> pets);

    @RequestLine("POST /")
    @Headers("Content-Type: application/x-ndjson")
    void lines(Stream<Plain> rows);
  }

  private final Loopback server = new Loopback();

  @AfterEach
  void stop() {
    server.close();
  }

  private Api client(BodyCodec codec) {
    return Feign.builder().addCapability(Codecs.of(codec)).target(Api.class, server.url());
  }

  private String sent(BodyCodec codec, Object value) {
    client(codec).send(value).close();
    return server.last().text();
  }

  private Object read(BodyCodec codec, String json, Type type) {
    server.reply(200, "application/json", json);
    return Codecs.of(codec).read(client(codec).send(1), type);
  }

  private void assertBothWays(BodyCodec codec, Object value, String json) {
    assertThat(sent(codec, value)).isEqualTo(json);
    assertThat(read(codec, json, value.getClass())).isEqualTo(value);
  }

  private static List<BodyCodec> bare() {
    return List.of(
        new JacksonCodec(new ObjectMapper()),
        new Jackson3Codec(new JsonMapper()),
        new GsonCodec(new Gson()),
        new MoshiCodec(new Moshi.Builder().build()));
  }

  @Test
  void itsSettingsAreFollowed() {
    ObjectMapper snake =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    Gson nulls = new Gson().newBuilder().serializeNulls().create();
    Plain plain = new Plain("<", null);

    assertBothWays(new JacksonCodec(snake), plain, "{\"full_name\":\"<\",\"note\":null}");
    assertBothWays(
        new Jackson3Codec(new JsonMapper()), plain, "{\"fullName\":\"<\",\"note\":null}");
    assertBothWays(new GsonCodec(nulls), plain, "{\"fullName\":\"\\u003c\",\"note\":null}");
    assertThatThrownBy(() -> read(new JacksonCodec(snake), "{\"x\":1}", Plain.class))
        .hasMessageContaining("Unrecognized field");
    assertThat(read(bare().get(3), "1", Object.class)).isEqualTo(1.0);
    Gson lenient = new Gson().newBuilder().setStrictness(Strictness.LENIENT).create();
    assertThat(read(new GsonCodec(lenient), "{note:'a'}", Plain.class))
        .isEqualTo(new Plain(null, "a"));
  }

  @Test
  void aMapperIsLeftAsItWas() throws IOException {
    ObjectMapper mapper = new ObjectMapper() {};
    assertBothWays(new JacksonCodec(mapper), new Named(1), "{\"user_id\":1}");

    assertThat(mapper.getRegisteredModuleIds()).isEmpty();
    assertThat(mapper.readTree("[".repeat(300) + "]".repeat(300)).isArray()).isTrue();
    assertThat(mapper.writeValueAsString(new File("/a"))).endsWith("a\"");
  }

  @Test
  void thePromiseAndTheLimitsStillHold() {
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);
    for (BodyCodec codec : bare()) {
      for (Object binary : List.of(Path.of("a"), Payload.of("a", MediaType.TEXT))) {
        assertThatThrownBy(() -> sent(codec, Map.of("k", binary)))
            .hasMessageContaining("JSON cannot hold");
      }
      assertThatThrownBy(() -> sent(codec, cyclic)).hasMessageContaining("Limit.DEPTH");
      assertThatThrownBy(() -> read(codec, "[".repeat(251) + "]".repeat(251), Object.class))
          .hasMessageContaining("Limit.DEPTH");
      assertThatThrownBy(() -> read(codec, "{} {}", Object.class))
          .hasMessageContaining("more text");
    }
  }

  @Test
  void anAdapterOfTheUsersComesBeforeTheDefaults() {
    var module =
        new SimpleModule()
            .addSerializer(new LocalDateSerializer(DOTTED))
            .addDeserializer(LocalDate.class, new LocalDateDeserializer(DOTTED));
    var module3 =
        new tools.jackson.databind.module.SimpleModule()
            .addSerializer(new tools.jackson.databind.ext.javatime.ser.LocalDateSerializer(DOTTED))
            .addDeserializer(
                LocalDate.class,
                new tools.jackson.databind.ext.javatime.deser.LocalDateDeserializer(DOTTED));
    JsonSerializer<Path> paths = (path, type, context) -> new JsonPrimitive(path.toString());
    BodyCodec moshi = new MoshiCodec(MoshiCodec.defaults().add(new Dotted()).build());
    BodyCodec gson =
        new GsonCodec(GsonCodec.defaults().registerTypeAdapter(Path.class, paths).create());

    for (BodyCodec codec :
        List.of(
            new JacksonCodec(JacksonCodec.defaults().addModule(module).build()),
            new Jackson3Codec(Jackson3Codec.defaults().addModule(module3).build()),
            moshi)) {
      assertBothWays(codec, new Dated(DAY), "{\"day\":\"01.02.2024\"}");
    }
    assertThat(sent(moshi, Map.of("k", Path.of("a")))).isEqualTo("{\"k\":\"a\"}");
    assertThat(sent(gson, Map.of("k", Path.of("a")))).isEqualTo("{\"k\":\"a\"}");
  }

  @Test
  void eachLibrarysAnnotationsWork() {
    for (Library library : Library.values()) {
      assertBothWays(library.codec, new Named(1), "{\"user_id\":1}");
    }
    for (Library jackson : List.of(Library.JACKSON, Library.JACKSON3)) {
      assertBothWays(
          jackson.codec, new Patterned(DAY, new Date(5)), "{\"day\":\"01/02/2024\",\"at\":5}");
      String cats = "[{\"kind\":\"cat\",\"lives\":9}]";
      server.reply(200, "application/json", cats);
      assertThat(client(jackson.codec).pets(List.of(new Cat(9)))).containsExactly(new Cat(9));
      assertThat(server.last().text()).isEqualTo(cats);
    }
  }

  @Test
  void aGsonTreeKeepsItsNulls() {
    assertBothWays(Library.GSON.codec, JsonParser.parseString("{\"a\":null}"), "{\"a\":null}");
  }

  @Test
  void anIndentingMapperStillWritesOneValueALine() {
    BodyCodec codec =
        new JacksonCodec(
            JacksonCodec.defaults().enable(SerializationFeature.INDENT_OUTPUT).build());
    client(codec).lines(Stream.of(new Plain("a", "b"), new Plain("c", "d")));

    assertThat(server.last().text().lines()).hasSize(2);
  }

  @Test
  void twoDiscoveredLibrariesAreAnErrorUnlessOneIsChosen() {
    assertThatThrownBy(Codecs::discover)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("GsonCodec", "JacksonCodec", "Jackson3Codec", "MoshiCodec");
    assertThat(Codecs.builder().add(Library.MOSHI.codec).discover().build().list())
        .filteredOn(codec -> codec.mediaTypes().contains(MediaType.JSON))
        .containsExactly(Library.MOSHI.codec);
  }
}
