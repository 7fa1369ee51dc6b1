package dev.bodywork.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.tck.Reference;
import java.io.IOException;

/** A binary format as a plain mapper of Jackson 2 has it. */
final class Jackson2 implements Reference {
  private final ObjectMapper mapper;

  Jackson2(JsonFactory format) {
    mapper = new ObjectMapper(format).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  @Override
  public byte[] write(Object tree) throws IOException {
    return mapper.writeValueAsBytes(tree);
  }

  @Override
  public Object parse(byte[] body) throws IOException {
    return mapper.readValue(body, Object.class);
  }
}
