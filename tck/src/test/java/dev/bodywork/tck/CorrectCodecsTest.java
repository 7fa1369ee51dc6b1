package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.JSON_PARTS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STREAMED_PARTS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Nested;

/** Codecs that are built unlike ours and unlike each other pass every rule. */
class CorrectCodecsTest {
  private static final Feature[] OF_FIELDS = {
    RECORDS,
    BEANS,
    MAPS,
    NESTING,
    GENERICS,
    SCALARS,
    DATES,
    OPTIONALS,
    UNKNOWN_PROPERTIES,
    COLLECTION_FORMATS
  };

  @Nested
  class Streaming extends CodecTck {
    @Override
    protected Candidate candidate() {
      return Candidate.of(new StreamingJson())
          .supporting(EnumSet.complementOf(EnumSet.of(DISCOVERY)).toArray(Feature[]::new));
    }
  }

  @Nested
  class Ornate extends CodecTck {
    @Override
    protected Candidate candidate() {
      return Candidate.of(new OrnateJson()).supporting(OF_FIELDS).supporting(LISTS, CHARSETS);
    }
  }

  @Nested
  class Brackets extends CodecTck {
    @Override
    protected Candidate candidate() {
      BodyCodec brackets =
          new SoundForm() {
            @Override
            String nested(String path, String name) {
              return path.isEmpty() ? name : path + "[" + name + "]";
            }
          };
      return Candidate.of(brackets).supporting(OF_FIELDS);
    }
  }

  @Nested
  class LabelledParts extends CodecTck {
    @Override
    protected Candidate candidate() {
      return Candidate.of(new SoundMultipart())
          .supporting(OF_FIELDS)
          .supporting(JSON_PARTS, STREAMED_PARTS);
    }
  }

  /**
   * It sorts, indents, writes nulls, escapes all but ASCII, and spells a double with no exponent.
   * It buffers, takes turns, and has the default lazy methods.
   */
  private static final class OrnateJson implements BodyCodec {
    private final ObjectMapper mapper =
        SoundJson.MAPPER
            .copy()
            .setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS)
            .enable(
                SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .enable(
                JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature(),
                JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
            .registerModule(new SimpleModule().addSerializer(double.class, new PlainDouble()));

    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.JSON, MediaType.parse("application/*+json"));
    }

    @Override
    public synchronized Payload write(Object value, Type type, WriteContext context)
        throws IOException {
      return Payload.of(
          "\n" + mapper.writerFor(mapper.constructType(type)).writeValueAsString(value) + "\r\n",
          context.mediaType());
    }

    @Override
    public synchronized Object read(Content content, Type type) throws IOException {
      return mapper.readValue(content.text(), mapper.constructType(type));
    }
  }

  private static final class PlainDouble extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeNumber(BigDecimal.valueOf(value));
    }
  }
}
