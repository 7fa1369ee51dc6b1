package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Multipart forms: a text part for a scalar, and a JSON part for anything larger. */
public final class MultipartOracle implements Oracle {
  public static final String BOUNDARY = "kit-7f3a9c1e5b";

  @Override
  public MediaType label(MediaType mediaType) {
    return mediaType.withParameter("boundary", BOUNDARY);
  }

  @Override
  public byte[] write(Object tree, Whim whim) {
    if (!(whim.reordered(tree) instanceof Map<?, ?> fields)) {
      throw new TestAbortedException("a multipart form cannot hold a list with no name.");
    }
    StringBuilder body = new StringBuilder(whim.of("", "", "\r\n", "A preamble.\r\n--not yet\r\n"));
    fields.forEach((name, value) -> append(name.toString(), value, body, whim));
    body.append("--" + BOUNDARY + "--").append(whim.of("\r\n", "", "\r\nAn epilogue.\r\n"));
    return body.toString().getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    List<Map<String, Object>> fields = new ArrayList<>();
    for (SentPart part : SentPart.all(body, label)) {
      fields.add(Map.of(part.name(), part.value()));
    }
    return fields;
  }

  private static void append(String name, @Nullable Object value, StringBuilder body, Whim whim) {
    if (value instanceof List<?> list && list.stream().noneMatch(MultipartOracle::isJson)) {
      list.forEach(each -> append(name, each, body, whim));
    } else if (value != null) {
      body.append("--" + BOUNDARY + "\r\n").append(head(name, isJson(value), whim));
      body.append(isJson(value) ? JsonText.document(value, whim) : Trees.text(value))
          .append("\r\n");
    }
  }

  private static String head(String name, boolean json, Whim whim) {
    String disposition =
        whim.of("Content-Disposition: ", "content-disposition: ", "CONTENT-DISPOSITION:")
            + whim.of("form-data; name=", "form-data;name=")
            + (whim.oneIn(4) && name.matches("\\w+") ? name : '"' + name + '"')
            + "\r\n";
    String type =
        json
            ? whim.of(
                "Content-Type: application/json\r\n",
                "content-type: application/json;charset=utf-8\r\n")
            : whim.of(
                "",
                "Content-Type: text/plain; charset=UTF-8\r\n",
                "content-type:text/plain;charset=\"utf-8\"\r\n");
    String other =
        whim.of("", "", "Content-Transfer-Encoding: binary\r\n", "X-Note: a; name=\"b\"\r\n");
    return (whim.oneIn(2) ? other + type + disposition : disposition + type + other) + "\r\n";
  }

  private static boolean isJson(@Nullable Object value) {
    return value instanceof Map || value instanceof List;
  }
}
