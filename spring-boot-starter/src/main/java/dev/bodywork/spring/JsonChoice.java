package dev.bodywork.spring;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** Picks the JSON library as Boot does for its message converters, and takes its mapper bean. */
final class JsonChoice {
  private static final String PREFERRED = "spring.http.converters.preferred-json-mapper";
  private static final String PREFERRED_BEFORE = "spring.mvc.converters.preferred-json-mapper";

  private static final String JACKSON3 = "tools.jackson.databind.json.JsonMapper";
  private static final String JACKSON2 = "com.fasterxml.jackson.databind.ObjectMapper";
  private static final String GSON = "com.google.gson.Gson";
  private static final String JACKSON3_CONVERTER =
      "org.springframework.http.converter.json.JacksonJsonHttpMessageConverter";

  private static final ClassLoader LOADER = JsonChoice.class.getClassLoader();

  private JsonChoice() {}

  /** Empty if the application has none of the libraries, so that a codec may be discovered. */
  static Optional<BodyCodec> codec(ListableBeanFactory beans, Environment environment) {
    List<String> libraries = libraries(environment);
    Optional<String> library = libraries.stream().filter(JsonChoice::isPresent).findFirst();
    if (library.isEmpty() && !libraries.isEmpty()) {
      return Optional.empty();
    }
    return library
        .flatMap(name -> mapperOf(name, beans).map(mapper -> codecOn(name, mapper)))
        .or(() -> Optional.of(new LeftToSpring()));
  }

  /** The codec for JSON in general. */
  static BodyCodec among(Codecs codecs) {
    return codecs.list().stream()
        .filter(codec -> isForJson(codec) && codec.precedence() != BodyCodec.Precedence.FIRST)
        .findFirst()
        .orElseGet(LeftToSpring::new);
  }

  static boolean isForJson(BodyCodec codec) {
    return codec.mediaTypes().stream().findFirst().filter(MediaType.JSON::includes).isPresent();
  }

  /** The mapper bean, if these codecs were made on it. */
  static Optional<Object> mapper(
      Codecs codecs, ListableBeanFactory beans, Environment environment) {
    return libraries(environment).stream()
        .filter(JsonChoice::isPresent)
        .findFirst()
        .filter(library -> !(among(codecs) instanceof LeftToSpring))
        .flatMap(library -> mapperOf(library, beans));
  }

  private static Optional<Object> mapperOf(String library, ListableBeanFactory beans) {
    Class<?> type = ClassUtils.resolveClassName(library, LOADER);
    return Cycles.unlessCircular(beans.getBeanProvider(type)::getIfUnique);
  }

  private static List<String> libraries(Environment environment) {
    String preferred =
        environment.getProperty(PREFERRED, environment.getProperty(PREFERRED_BEFORE, "jackson"));
    return switch (preferred.toLowerCase(Locale.ROOT)) {
      case "jackson" ->
          isPresent(JACKSON3_CONVERTER)
              ? List.of(JACKSON3, JACKSON2, GSON)
              : List.of(JACKSON2, GSON);
      case "jackson2" -> List.of(JACKSON2);
      case "gson" -> List.of(GSON);
      default -> List.of();
    };
  }

  private static boolean isPresent(String className) {
    return ClassUtils.isPresent(className, LOADER);
  }

  private static BodyCodec codecOn(String library, Object mapper) {
    return switch (library) {
      case JACKSON3 -> OnJackson3.codec(mapper);
      case JACKSON2 -> OnJackson2.codec(mapper);
      default -> OnGson.codec(mapper);
    };
  }

  // Each library is touched by a class of its own, which is loaded only when needed.

  private static final class OnJackson3 {
    static BodyCodec codec(Object mapper) {
      JsonMapper json = (JsonMapper) mapper;
      return json.isEnabled(tools.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          ? new Jackson3Codec(json)
          : new Jackson3Codec(json).ignoringTrailingText();
    }
  }

  private static final class OnJackson2 {
    static BodyCodec codec(Object mapper) {
      ObjectMapper json = (ObjectMapper) mapper;
      return json.isEnabled(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          ? new JacksonCodec(json)
          : new JacksonCodec(json).ignoringTrailingText();
    }
  }

  private static final class OnGson {
    static BodyCodec codec(Object mapper) {
      return new GsonCodec((Gson) mapper);
    }
  }

  /** Where there is no mapper to share. It holds the place of JSON, so that none is discovered. */
  static final class LeftToSpring implements BodyCodec {
    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.JSON);
    }

    @Override
    public boolean canWrite(Type type, MediaType mediaType) {
      return false;
    }

    @Override
    public boolean canRead(Type type, MediaType mediaType) {
      return false;
    }

    @Override
    public Payload write(Object value, Type type, WriteContext context) {
      throw new UnsupportedOperationException("Spring's encoder writes JSON here.");
    }

    @Override
    public Object read(Content content, Type type) {
      throw new UnsupportedOperationException("Spring's decoder reads JSON here.");
    }
  }
}
