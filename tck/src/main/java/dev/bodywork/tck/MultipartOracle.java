package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Multipart forms: a text part for a scalar, and a JSON part for anything larger. */
final class MultipartOracle implements Oracle {
  static final String BOUNDARY = "kit-7f3a9c1e5b";

  @Override
  public MediaType label(MediaType mediaType) {
    return mediaType.withParameter("boundary", BOUNDARY);
  }

  @Override
  public byte[] write(Object tree) {
    Trial.skipUnless(tree instanceof Map, "a multipart form cannot hold a list with no name.");
    StringBuilder body = new StringBuilder();
    ((Map<?, ?>) tree).forEach((name, value) -> append(name, value, body));
    return (body + "--" + BOUNDARY + "--\r\n").getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    List<Map<String, Object>> fields = new ArrayList<>();
    for (SentPart part : SentPart.all(body, label)) {
      fields.add(Map.of(part.name(), part.value()));
    }
    return fields;
  }

  private static void append(Object name, Object value, StringBuilder body) {
    if (value instanceof List<?> list && list.stream().noneMatch(Map.class::isInstance)) {
      list.forEach(each -> append(name, each, body));
      return;
    }
    body.append("--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n");
    if (value instanceof Map || value instanceof List) {
      body.append("Content-Type: application/json\r\n\r\n");
      body.append(new String(new JsonOracle().write(value), UTF_8));
    } else {
      body.append("\r\n").append(Trees.text(value));
    }
    body.append("\r\n");
  }
}
