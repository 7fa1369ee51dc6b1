package dev.bodywork.interop.graphql;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import feign.Feign;
import feign.Retryer;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test of a subclass on the engine, once with each JSON module. */
@ParameterizedClass
@EnumSource(EngineTest.Json.class)
abstract class EngineTest {
  static final Book EMMA =
      new Book("1", "Emma", Genre.NOVEL, LocalDate.of(1815, 12, 23), new Author("Jane Austen"));

  @AutoClose final Engine engine = engine();
  @Parameter Json json;

  enum Json {
    JACKSON(new JacksonCodec()),
    JACKSON3(new Jackson3Codec()),
    GSON(new GsonCodec()),
    MOSHI(new MoshiCodec());

    final BodyCodec codec;

    Json(BodyCodec codec) {
      this.codec = codec;
    }
  }

  public enum Genre {
    NOVEL,
    POETRY
  }

  public record Author(String name) {}

  public record Book(String id, String title, Genre genre, LocalDate published, Author author) {}

  public record BookInput(
      String title, Genre genre, LocalDate published, Optional<String> note, List<String> tags) {}

  Engine engine() {
    return new Engine();
  }

  Codecs.Builder codecs() {
    return Codecs.builder().add(json.codec).discover();
  }

  Feign.Builder builder() {
    return Feign.builder().retryer(Retryer.NEVER_RETRY).addCapability(codecs().build());
  }

  <T> T client(Class<T> api) {
    return builder().target(api, engine.url());
  }
}
