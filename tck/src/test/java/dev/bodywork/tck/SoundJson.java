package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** A JSON codec with no fault, for the self-test to break. */
public class SoundJson implements BodyCodec {
  static final ObjectMapper MAPPER = mapper(new JsonFactory());

  static ObjectMapper mapper(JsonFactory format) {
    return new ObjectMapper(format)
        .findAndRegisterModules()
        .setDefaultPropertyInclusion(
            JsonInclude.Value.construct(Include.NON_ABSENT, Include.ALWAYS))
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
  }

  @Override
  public List<MediaType> mediaTypes() {
    return Stream.of("application/json", "application/*+json", "application/x-ndjson")
        .map(MediaType::parse)
        .toList();
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    String json = MAPPER.writeValueAsString(value);
    limitDepth(json, context.codecs());
    return Payload.of(json, context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    String json = content.text();
    limitDepth(json, content.codecs());
    return MAPPER.readValue(json, MAPPER.constructType(type));
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type type, WriteContext context)
      throws IOException {
    Payload.Writer lines =
        out -> {
          while (elements.hasNext()) {
            out.write((MAPPER.writeValueAsString(elements.next()) + "\n").getBytes(UTF_8));
          }
        };
    Payload.Writer array = out -> MAPPER.writeValue(out, elements);
    boolean ndjson = context.mediaType().subtype().equals("x-ndjson");
    return Payload.oneShot(context.mediaType(), Payload.UNKNOWN_LENGTH, ndjson ? lines : array);
  }

  void limitDepth(String json, Codecs codecs) throws IOException {
    if (depth(MAPPER.readTree(json)) > codecs.limit(Limit.DEPTH)) {
      throw new LimitException(Limit.DEPTH, codecs.limit(Limit.DEPTH));
    }
  }

  private static int depth(JsonNode node) {
    return 1 + node.valueStream().mapToInt(SoundJson::depth).max().orElse(0);
  }
}
