package dev.bodywork.spring;

import static dev.bodywork.spring.Samples.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.annotations.SerializedName;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.form.FormCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.spring.Samples.Line;
import feign.codec.DecodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

class ConfigurationTest {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final Map<String, ?> NESTED = Map.of("by", new Line("k", 1));

  record Title(String shortTitle) {}

  record Renamed(@SerializedName("b") int n) {}

  @FeignClient(name = "configured", url = "${url}")
  interface Api {
    @PostMapping("/raw")
    String json(Title title);

    @PostMapping(path = "/raw", consumes = FORM)
    String form(Map<String, ?> form);

    @GetMapping("/text?type=application/json")
    Title title(@RequestParam String body);

    @GetMapping("/query")
    String day(@RequestParam LocalDate day);
  }

  @EnableFeignClients(clients = Api.class)
  static class Clients {}

  static class WithGson {
    @Bean
    Gson gson() {
      return new GsonBuilder().setFieldNamingPolicy(FieldNamingPolicy.UPPER_CAMEL_CASE).create();
    }
  }

  static class WithJsonCodec {
    @Bean
    GsonCodec json() {
      return new GsonCodec(new WithGson().gson());
    }
  }

  static class WithFormCodec {
    @Bean
    FormCodec forms() {
      return FormCodec.builder().format(LocalDate.class, day -> "d" + day.getDayOfYear()).build();
    }
  }

  @Test
  void usesBootsJacksonMapper() {
    try (ConfigurableApplicationContext app =
        Apps.start(Clients.class, "spring.jackson.property-naming-strategy=SNAKE_CASE")) {
      Api api = app.getBean(Api.class);

      assertThat(api.json(new Title("t"))).isEqualTo("application/json {\"short_title\":\"t\"}");
      assertThat(api.title("{\"short_title\":\"t\"}")).isEqualTo(new Title("t"));
      assertThat(codecsOf(app).get(0)).startsWith("Jackson");
    }
  }

  @Test
  void usesGsonWhereBootPrefersIt() {
    try (ConfigurableApplicationContext app =
        startWith(WithGson.class, "spring.http.converters.preferred-json-mapper=gson")) {
      assertThat(app.getBean(Api.class).json(new Title("t"))).endsWith("{\"ShortTitle\":\"t\"}");
      assertThat(codecsOf(app)).containsExactly("GsonCodec", "FormCodec", "MultipartCodec");
    }
  }

  @Test
  void aJsonCodecBeanComesBeforeTheMapper() {
    try (ConfigurableApplicationContext app = startWith(WithJsonCodec.class)) {
      assertThat(app.getBean(Api.class).json(new Title("t"))).endsWith("{\"ShortTitle\":\"t\"}");
    }
  }

  @Test
  void leavesJsonToSpringForAnotherLibrary() {
    try (ConfigurableApplicationContext app =
        Apps.start(Clients.class, "spring.http.converters.preferred-json-mapper=jsonb")) {
      Api api = app.getBean(Api.class);

      assertThat(codecsOf(app)).containsExactly("LeftToSpring", "FormCodec", "MultipartCodec");
      assertThat(api.json(new Title("t"))).isEqualTo("application/json {\"shortTitle\":\"t\"}");
      assertThat(api.title("{\"shortTitle\":\"t\"}")).isEqualTo(new Title("t"));
    }
  }

  @Test
  void propertiesSetFormOptionsAndLimits() {
    try (ConfigurableApplicationContext app =
        Apps.start(
            Clients.class,
            "bodywork.form.nesting=brackets",
            "bodywork.form.nulls-as-empty=true",
            "bodywork.form.json-names=true",
            "bodywork.limits.body-bytes=1KB",
            "bodywork.limits.depth=11",
            "bodywork.limits.form-fields=12",
            "bodywork.limits.list-index=13",
            "bodywork.limits.parts=14",
            "bodywork.limits.part-header-bytes=15")) {
      Api api = app.getBean(Api.class);

      assertThat(api.form(NESTED)).isEqualTo(FORM + " by%5Bsku%5D=k&by%5Bcount%5D=1");
      assertThat(api.form(Collections.singletonMap("a", null))).isEqualTo(FORM + " a=");
      assertThat(api.form(Map.of("a", new Renamed(1)))).isEqualTo(FORM + " a%5Bb%5D=1");
      assertThat(Stream.of(Limit.values()).map(app.getBean(Codecs.class)::limit))
          .containsExactly(1024L, 11L, 12L, 13L, 14L, 15L);
      assertThatThrownBy(() -> api.title(" ".repeat(1024) + "{}"))
          .isInstanceOf(DecodeException.class)
          .hasMessageContaining("BODY_BYTES");
    }
  }

  @Test
  void formsCanFollowTheMapper() {
    try (ConfigurableApplicationContext app =
        Apps.start(
            Clients.class,
            "bodywork.form.like-json=true",
            "spring.jackson.property-naming-strategy=KEBAB_CASE")) {
      assertThat(app.getBean(Api.class).form(Map.of("a", new Title("t"))))
          .isEqualTo(FORM + " a.short-title=t");
    }
  }

  @Test
  void aLimitMustBePositive() {
    assertThatThrownBy(() -> Apps.start(Clients.class, "bodywork.limits.depth=0"))
        .hasRootCauseMessage("Limit.DEPTH must be positive: 0.");
  }

  @Test
  void aFormCodecBeanServesQueriesToo() {
    try (ConfigurableApplicationContext app = startWith(WithFormCodec.class)) {
      assertThat(app.getBean(Api.class).day(DAY)).isEqualTo("day=d352");
    }
  }

  @Test
  void canBeSwitchedOff() {
    for (String off : List.of("bodywork.enabled=false", "bodywork.disabled-clients=configured")) {
      try (ConfigurableApplicationContext app = Apps.start(Clients.class, off)) {
        assertThat(app.getBean(Api.class).form(NESTED)).startsWith(FORM + " by=Line");
      }
    }
  }

  @Test
  void everyPropertyHasMetadata() throws IOException {
    record Property(String name, String description) {}
    record Metadata(List<Property> properties) {}
    Path classes = Path.of("target/classes/META-INF/spring-configuration-metadata.json");

    Metadata metadata = new Gson().fromJson(Files.readString(classes), Metadata.class);

    assertThat(metadata.properties())
        .allSatisfy(property -> assertThat(property.description()).isNotBlank())
        .extracting(Property::name)
        .containsExactlyInAnyOrder(
            "bodywork.enabled",
            "bodywork.mode",
            "bodywork.opt-in-clients",
            "bodywork.buffer-bodies",
            "bodywork.disabled-clients",
            "bodywork.form.json-names",
            "bodywork.form.like-json",
            "bodywork.form.nesting",
            "bodywork.form.nulls-as-empty",
            "bodywork.limits.body-bytes",
            "bodywork.limits.depth",
            "bodywork.limits.form-fields",
            "bodywork.limits.list-index",
            "bodywork.limits.part-header-bytes",
            "bodywork.limits.parts");
  }

  private static ConfigurableApplicationContext startWith(Class<?> beans, String... properties) {
    return Apps.start(Apps.serverUrl(), List.of(Clients.class, beans), properties);
  }

  private static List<String> codecsOf(ConfigurableApplicationContext app) {
    return app.getBean(Codecs.class).list().stream()
        .map(codec -> codec.getClass().getSimpleName())
        .toList();
  }
}
