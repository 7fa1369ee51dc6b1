package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.form.internal.Bounds;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.JsonTree;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides the parts of one body: for each value a file, else text, else one JSON part. */
final class MultipartWriter {
  private static final MediaType MIXED = MediaType.parse("multipart/mixed");

  private final Rules rules;
  private final WriteContext context;
  private final int depth;
  private final MultipartOutput out;

  private MultipartWriter(Rules rules, WriteContext context, MediaType mediaType, int depth) {
    this.rules = rules;
    this.context = context;
    this.depth = depth;
    long limit = context.codecs().limit(Limit.BODY_BYTES);
    this.out = new MultipartOutput(mediaType, context.charset(), limit);
  }

  static Payload write(Object body, Rules rules, WriteContext context) throws IOException {
    return new MultipartWriter(rules, context, context.mediaType(), 1).body(body);
  }

  /** Each element is asked for, and sent, when the one before it has gone. */
  static Payload writeLazily(Iterator<?> elements, Rules rules, WriteContext context) {
    MultipartWriter writer = new MultipartWriter(rules, context, context.mediaType(), 1);
    return Payload.oneShot(
        writer.out.mediaType(),
        Payload.UNKNOWN_LENGTH,
        stream -> {
          while (elements.hasNext()) {
            writer.each(Heading.NONE, Collections.singletonList(elements.next()));
            writer.out.take().writeTo(stream);
          }
          writer.out.finish().writeTo(stream);
        });
  }

  private Payload body(Object body) throws IOException {
    if (body instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(rules.keyText(entry.getKey()), entry.getValue());
      }
    } else if (isPart(body) || !rules.hasFields(body.getClass())) {
      List<?> elements = body instanceof Path ? null : Values.elements(body, context.codecs());
      each(Heading.NONE, elements == null ? List.of(body) : elements);
    } else if (rules.json() != null) {
      return body(rules.parts(body, context.codecs()));
    } else {
      for (NamedProperty each : rules.names().of(body.getClass())) {
        Object value = each.get(body);
        if (value != null || !Values.declaresFile(each.property().type(), context.codecs())) {
          field(each.name(), value);
        }
      }
    }
    return out.finish();
  }

  private void field(String name, @Nullable Object value) throws IOException {
    try {
      Object present = Holders.present(value);
      String text = present != null && isScalar(present) ? rules.partText(present) : null;
      if (text != null) {
        out.field(name, text);
      } else if (present != null) {
        value(Heading.named(name), present);
      } else if (rules.nullsAsEmpty() && Holders.isNull(value)) {
        out.field(name, "");
      }
    } catch (RuntimeException e) {
      throw FieldException.at(name, e);
    }
  }

  /** Any number of parts, as a list may repeat the name. */
  private void value(Heading heading, Object value) throws IOException {
    if (direct(heading, value)) {
      return;
    }
    List<?> elements = Values.elements(value, context.codecs());
    if (elements == null) {
      encoded(heading, value);
      return;
    }
    if (!heading.isMultipart() && elements.stream().anyMatch(this::isFile)) {
      each(heading, elements);
      return;
    }
    List<String> texts =
        heading.isPlainText()
            ? rules.texts(elements, rules::partText, context.collectionFormat())
            : null;
    if (texts == null) {
      boolean readOnce = value instanceof Iterable<?> && !(value instanceof Collection<?>);
      encoded(heading, readOnce ? elements : value);
      return;
    }
    for (String text : texts) {
      out.text(heading, text);
    }
  }

  private void each(Heading heading, List<?> elements) throws IOException {
    for (Object element : elements) {
      Object present = Holders.present(element);
      if (present != null && !direct(heading, present)) {
        encoded(heading, present);
      }
    }
  }

  /** Writes what needs no codec, and says whether the value was such. */
  private boolean direct(Heading heading, Object value) throws IOException {
    if (!isScalar(value)) {
      if (value instanceof PartContent content) {
        out.payload(
            heading.withMediaType(content.labelToSend(heading.mediaType())), content.payload());
        return true;
      } else if (isPart(value)) {
        part(heading, value instanceof Part part ? part : FormDataParts.toPart(value));
        return true;
      }
      Payload file = context.binary(heading.field(), value).orElse(null);
      if (file != null) {
        file(heading, file, !(value instanceof Payload) && Values.isFile(value.getClass()));
        return true;
      }
    }
    String text = value instanceof String || heading.isPlainText() ? rules.partText(value) : null;
    if (text != null) {
      out.text(heading, text);
    }
    return text != null;
  }

  /**
   * A file has a file name wherever it has any name.
   *
   * @param guessesType false if the caller chose the payload's type, so that it is no mere default
   */
  private void file(Heading heading, Payload file, boolean guessesType) throws LimitException {
    String fileName =
        heading.fileName() != null ? heading.fileName() : file.fileName().orElse(heading.name());
    MediaType type = file.mediaType();
    if (heading.mediaType() != null) {
      type = context.write(heading.field(), file, heading.mediaType()).mediaType();
    } else if (guessesType && fileName != null && type.equals(MediaType.OCTET_STREAM)) {
      type = MediaType.forFileName(fileName);
    }
    out.payload(heading.withFileName(fileName).withMediaType(type), file);
  }

  private void part(Heading outer, Part part) throws IOException {
    Heading heading = outer.with(part);
    Object value = Holders.present(part.value());
    boolean nests =
        value instanceof Collection<?> elements
            ? elements.stream().anyMatch(Part.class::isInstance)
            : value instanceof Part[];
    if (nests && heading.mediaType() == null) {
      heading = heading.withMediaType(MIXED);
    }
    if (value != null) {
      value(heading, value);
    }
  }

  private void encoded(Heading heading, Object value) throws IOException {
    MediaType type = heading.mediaType() == null ? typeOf(value) : heading.mediaType();
    Payload payload;
    if (heading.isMultipart()) {
      Bounds.require(context.codecs(), Limit.DEPTH, depth + 1L);
      payload = new MultipartWriter(rules, context, type, depth + 1).body(value);
    } else if (JsonTree.isWritten(value)) {
      payload = Payload.of(JsonTree.write(value).getBytes(UTF_8), type);
    } else {
      requireNoFileWithin(value, type);
      payload = context.write(heading.field(), value, type);
    }
    out.payload(heading.withMediaType(payload.mediaType()), payload);
  }

  /** JSON, unless the value is of a codec's own types, as a protobuf message is. */
  private MediaType typeOf(Object value) {
    for (BodyCodec codec : context.codecs().list()) {
      if (codec.precedence() == BodyCodec.Precedence.FIRST
          && codec.canWrite(value.getClass(), codec.mediaTypes().get(0))) {
        return codec.mediaTypes().get(0);
      }
    }
    return MediaType.JSON;
  }

  /** A JSON library would write a file's path, and the file itself would never be sent. */
  private void requireNoFileWithin(Object value, MediaType type) {
    Collection<?> values = value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
    for (Object each : value instanceof Collection<?> elements ? elements : values) {
      if (each != null && hasFileField(each)) {
        throw new IllegalArgumentException(
            "it has a file within it, which a part of %s cannot hold. Give the file a field of its own."
                .formatted(type.withoutParameters()));
      }
    }
  }

  private boolean hasFileField(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().anyMatch(each -> !(each instanceof byte[]) && isFile(each));
    }
    return !Values.isJsonTree(value.getClass())
        && Shape.of(value.getClass()).stream()
            .filter(each -> Values.declaresFile(each.type(), context.codecs()))
            .filter(each -> !each.type().getTypeName().contains("byte[]"))
            .anyMatch(each -> !Ignores.isIgnored(each) && each.get(value) != null);
  }

  private boolean isFile(@Nullable Object value) {
    Object present = Holders.present(value);
    return present != null && context.codecs().isBinary(present.getClass());
  }

  /** Whether it is of the usual types that are never a file or a part. */
  private static boolean isScalar(Object value) {
    return value instanceof String || value instanceof Number || value instanceof Boolean;
  }

  private static boolean isPart(Object value) {
    return value instanceof Part || FormDataParts.isFormData(value.getClass());
  }
}
