package dev.bodywork.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.fasterxml.jackson.module.paramnames.ParameterNamesModule;
import dev.bodywork.json.internal.Plugins;
import dev.bodywork.json.internal.jackson.Unclaimed;
import java.util.List;

/** The settings that bring Jackson in line with the other libraries. */
final class Defaults {
  private static final String SCALARS = "dev.bodywork.scalars";

  private Defaults() {}

  static JsonMapper.Builder builder() {
    // The limit on bytes in memory bounds strings and names already.
    StreamReadConstraints anyLength =
        StreamReadConstraints.builder()
            .maxStringLength(Integer.MAX_VALUE)
            .maxNameLength(Integer.MAX_VALUE)
            .build();
    JsonFactory factory =
        new JsonFactoryBuilder()
            .streamReadConstraints(anyLength)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
            .build();
    JsonMapper.Builder builder =
        JsonMapper.builder(factory)
            .addModules(new Jdk8Module(), new JavaTimeModule(), new ParameterNamesModule())
            .addModule(scalars())
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .disable(SerializationFeature.FAIL_ON_SELF_REFERENCES)
            .disable(DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
    for (LogicalType type : List.of(LogicalType.Integer, LogicalType.Float, LogicalType.Boolean)) {
      builder.withCoercionConfig(
          type, rules -> rules.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail));
    }
    return builder.withCoercionConfig(
        LogicalType.Boolean,
        rules -> rules.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail));
  }

  /**
   * Adds the rest of the defaults to a mapper that came from {@link #builder}. Jackson 2 ignores a
   * second module of a kind, so one added earlier would shut out the user's own.
   */
  static void complete(ObjectMapper mapper) {
    if (!mapper.getRegisteredModuleIds().contains(SCALARS)) {
      return;
    }
    List<Module> found =
        Plugins.makeAll(
            Module.class,
            Defaults.class,
            "com.fasterxml.jackson.module.kotlin.KotlinModule",
            "org.openapitools.jackson.nullable.JsonNullableModule");
    Module precedence = new Precedence(mapper);
    found.stream()
        .filter(module -> !mapper.getRegisteredModuleIds().contains(module.getTypeId()))
        .forEach(mapper::registerModule);
    mapper.registerModule(precedence);
    Spellings.addTo(mapper);
  }

  /** Whether an annotation or the mapper asks for a format of its own. */
  static boolean isCustom(JsonFormat.Value format) {
    return format.hasPattern() || format.hasShape() || format.hasTimeZone();
  }

  private static SimpleModule scalars() {
    Unclaimed unclaimed = new Unclaimed();
    SimpleModule module = new SimpleModule(SCALARS);
    module.setSerializers(new ScalarWriters.Listener(unclaimed));
    module.setDeserializers(new ScalarReaders.Listener(unclaimed));
    return module
        .setSerializerModifier(new ScalarWriters(unclaimed))
        .setDeserializerModifier(new ScalarReaders(unclaimed));
  }
}
