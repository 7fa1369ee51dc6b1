package dev.bodywork.json.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.bodywork.json.internal.Plugins;
import dev.bodywork.json.internal.jackson.Unclaimed;
import java.util.List;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.LogicalType;

/** The settings that bring Jackson in line with the other libraries. */
public final class Defaults {
  /** The limit on bytes in memory bounds strings and names already. */
  public static final StreamReadConstraints ANY_LENGTH =
      StreamReadConstraints.builder()
          .maxStringLength(Integer.MAX_VALUE)
          .maxNameLength(Integer.MAX_VALUE)
          .build();

  private Defaults() {}

  /** A builder for JSON. */
  public static JsonMapper.Builder builder() {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(ANY_LENGTH)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE, JsonWriteFeature.ESCAPE_FORWARD_SLASHES)
            .build();
    return apply(JsonMapper.builder(factory));
  }

  /** Gives a builder the settings that hold in any format. */
  public static <M extends ObjectMapper, B extends MapperBuilder<M, B>> B apply(B builder) {
    builder
        .addModules(
            Plugins.makeAll(
                JacksonModule.class,
                Defaults.class,
                "tools.jackson.module.kotlin.KotlinModule",
                "org.openapitools.jackson.nullable.JsonNullableJackson3Module"))
        .addModules(scalars(), spellings())
        .changeDefaultPropertyInclusion(
            stock ->
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        .enable(MapperFeature.ALLOW_FINAL_FIELDS_AS_MUTATORS)
        .enable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
        .disable(EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
        .disable(SerializationFeature.FAIL_ON_SELF_REFERENCES)
        .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
        .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS);
    for (LogicalType type : List.of(LogicalType.Integer, LogicalType.Float, LogicalType.Boolean)) {
      builder.withCoercionConfig(
          type, rules -> rules.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail));
    }
    return builder.withCoercionConfig(
        LogicalType.Boolean,
        rules -> rules.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail));
  }

  /** Whether an annotation or the mapper asks for a format of its own. */
  static boolean isCustom(JsonFormat.Value format) {
    return format.hasPattern() || format.hasShape() || format.hasTimeZone();
  }

  private static SimpleModule spellings() {
    return new SimpleModule("dev.bodywork.spellings") {
      private static final long serialVersionUID = 1L;

      @Override
      public void setupModule(SetupContext context) {
        context.insertAnnotationIntrospector(new Spellings());
      }
    };
  }

  private static SimpleModule scalars() {
    Unclaimed unclaimed = new Unclaimed();
    SimpleModule module = new SimpleModule("dev.bodywork.scalars");
    module.setSerializers(new ScalarWriters.Listener(unclaimed));
    module.setDeserializers(new ScalarReaders.Listener(unclaimed));
    return module
        .setSerializerModifier(new ScalarWriters(unclaimed))
        .setDeserializerModifier(new ScalarReaders(unclaimed));
  }
}
