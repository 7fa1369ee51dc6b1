package dev.bodywork.jackson3;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.type.LogicalType;

/** The settings that bring Jackson in line with the other libraries. */
final class Defaults {
  private Defaults() {}

  static JsonMapper.Builder builder() {
    // The limit on bytes in memory bounds strings and names already.
    StreamReadConstraints anyLength =
        StreamReadConstraints.builder()
            .maxStringLength(Integer.MAX_VALUE)
            .maxNameLength(Integer.MAX_VALUE)
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(anyLength)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE, JsonWriteFeature.ESCAPE_FORWARD_SLASHES)
            .build();
    JsonMapper.Builder builder =
        JsonMapper.builder(factory)
            .addModule(scalars())
            .changeDefaultPropertyInclusion(
                stock ->
                    JsonInclude.Value.construct(
                        JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .enable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .disable(
                EnumFeature.READ_ENUMS_USING_TO_STRING, EnumFeature.WRITE_ENUMS_USING_TO_STRING)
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

  /** Whether a serializer or deserializer is the one that Jackson picks when told nothing. */
  static boolean isStock(Object handler) {
    return handler.getClass().getName().startsWith("tools.jackson.")
        && handler.getClass() != ToStringSerializer.class;
  }

  /** Whether an annotation or the mapper asks for a format of its own. */
  static boolean isCustom(JsonFormat.Value format) {
    return format.hasPattern() || format.hasShape() || format.hasTimeZone();
  }

  private static SimpleModule scalars() {
    SimpleModule module = new SimpleModule("dev.bodywork.scalars");
    module.setSerializers(new ScalarWriters.Listener());
    module.setDeserializers(new ScalarReaders.Listener());
    return module
        .setSerializerModifier(new ScalarWriters())
        .setDeserializerModifier(new ScalarReaders());
  }
}
