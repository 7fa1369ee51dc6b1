package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Shown;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.apache.commons.fileupload2.core.ParameterParser;
import org.jspecify.annotations.Nullable;

/** One part of a multipart, as Commons FileUpload reads it. */
public final class SentPart {
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> disposition;
  private final byte[] body;

  private SentPart(String head, byte[] body) {
    for (String line : head.strip().split("\r\n", -1)) {
      String[] halves = line.split(":", 2);
      headers.put(halves[0], halves.length == 1 ? "" : halves[1].strip());
    }
    ParameterParser parser = new ParameterParser();
    parser.setLowerCaseNames(true);
    this.disposition = parser.parse(headers.getOrDefault("Content-Disposition", ""), ';');
    this.body = body;
  }

  public static List<SentPart> all(byte[] body, MediaType label) throws IOException {
    String boundary =
        label.parameter("boundary").orElseThrow(() -> new IOException("no boundary in " + label));
    MultipartInput input =
        MultipartInput.builder()
            .setBoundary(boundary.getBytes(ISO_8859_1))
            .setInputStream(new ByteArrayInputStream(body))
            .get();
    input.setHeaderCharset(UTF_8);
    List<SentPart> parts = new ArrayList<>();
    for (boolean more = input.skipPreamble(); more; more = input.readBoundary()) {
      String head = input.readHeaders();
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      input.readBodyData(content);
      SentPart part = new SentPart(head, content.toByteArray());
      if (!part.disposition.containsKey("form-data")) {
        throw new IOException("a part is not form-data: " + part.headers);
      }
      parts.add(part);
    }
    if (parts.isEmpty() && !new String(body, ISO_8859_1).contains("--" + boundary + "--")) {
      throw new IOException("the closing delimiter is missing");
    }
    return parts;
  }

  public String name() {
    return Objects.toString(disposition.get("name"), "");
  }

  public @Nullable String fileName() {
    return disposition.get("filename");
  }

  public MediaType mediaType() {
    return MediaType.parse(headers.getOrDefault("Content-Type", "text/plain"));
  }

  public byte[] body() {
    return body;
  }

  /** The tree of a JSON part, or else the text. */
  public Object value() throws IOException {
    return Format.of(mediaType()) == Format.JSON
        ? new JsonOracle().parse(body, mediaType())
        : Oracle.text(body, mediaType());
  }

  @Override
  public String toString() {
    return headers + " " + Shown.bytes(body);
  }
}
