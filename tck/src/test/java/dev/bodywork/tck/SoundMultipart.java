package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A multipart codec that passes the multipart profile, for the self-test to break. */
class SoundMultipart implements BodyCodec {
  @Override
  public List<MediaType> mediaTypes() {
    return List.of(MediaType.MULTIPART);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    String boundary = boundary();
    List<Payload> pieces = new ArrayList<>();
    for (Map.Entry<?, ?> field : ((Map<?, ?>) value).entrySet()) {
      String name = field.getKey().toString();
      List<?> values = SoundForm.valuesOf(field.getValue(), context);
      for (Object each :
          values.stream().anyMatch(Trees::isSample) ? List.of(field.getValue()) : values) {
        Optional<Payload> file = context.binary(name, each).map(this::filePart);
        Payload content = file.isPresent() ? file.get() : textPart(each);
        String fileName =
            file.map(part -> "; filename=" + quoted(part.fileName().orElse(name))).orElse("");
        String head =
            "--%s\r\nContent-Disposition: form-data; name=%s%s\r\nContent-Type: %s\r\n\r\n";
        pieces.add(
            Payload.of(
                head.formatted(boundary, quoted(name), fileName, content.mediaType()),
                MediaType.TEXT));
        pieces.add(content);
        pieces.add(Payload.of("\r\n", MediaType.TEXT));
      }
    }
    pieces.add(Payload.of("--" + boundary + "--\r\n", MediaType.TEXT));
    return Payload.concat(context.mediaType().withParameter("boundary", boundary), pieces);
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (SentPart part : SentPart.all(content.stream().readAllBytes(), content.mediaType())) {
      fields.put(part.name(), part.value());
    }
    return SoundJson.MAPPER.convertValue(fields, SoundJson.MAPPER.constructType(type));
  }

  String boundary() {
    return UUID.randomUUID().toString();
  }

  Payload filePart(Payload file) {
    return file;
  }

  private static Payload textPart(Object value) throws IOException {
    return value instanceof List || Trees.isSample(value)
        ? Payload.of(SoundJson.MAPPER.writeValueAsBytes(value), MediaType.JSON)
        : Payload.of(SoundForm.text(value), MediaType.TEXT);
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
  }
}
