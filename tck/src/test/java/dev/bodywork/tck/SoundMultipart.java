package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.format.SentPart;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Base64;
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
    for (Map.Entry<?, ?> field : Members.of(value).entrySet()) {
      String name = field.getKey().toString();
      List<?> values = SoundForm.valuesOf(field.getValue(), context);
      for (Object each :
          values.stream().anyMatch(Members::areIn) ? List.of(field.getValue()) : values) {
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
    FieldTree fields = new FieldTree(type);
    for (SentPart part : SentPart.all(content.stream().readAllBytes(), content.mediaType())) {
      fields.add(part.name(), valueOf(part));
    }
    return fields.bind();
  }

  private static Object valueOf(SentPart part) throws IOException {
    if (part.toString().contains("Content-Transfer-Encoding=base64")) {
      return new String(Base64.getMimeDecoder().decode(part.body()), UTF_8);
    }
    return part.fileName() == null ? part.value() : part.body();
  }

  String boundary() {
    return UUID.randomUUID().toString();
  }

  Payload filePart(Payload file) {
    return file;
  }

  private static Payload textPart(Object value) throws IOException {
    return Trees.isSequence(value) || Members.areIn(value)
        ? Payload.of(SoundJson.MAPPER.writeValueAsBytes(value), MediaType.JSON)
        : Payload.of(Trees.text(value), MediaType.TEXT);
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A") + '"';
  }
}
