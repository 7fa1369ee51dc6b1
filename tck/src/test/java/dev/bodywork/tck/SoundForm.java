package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.format.FormOracle;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Trees;
import feign.CollectionFormat;
import java.io.IOException;
import java.lang.reflect.Type;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A form codec that passes the urlencoded profile, for the self-test to break. */
class SoundForm implements BodyCodec {
  private static final Map<CollectionFormat, String> SEPARATORS =
      Map.of(
          CollectionFormat.CSV,
          ",",
          CollectionFormat.SSV,
          " ",
          CollectionFormat.TSV,
          "\t",
          CollectionFormat.PIPES,
          "|");

  @Override
  public List<MediaType> mediaTypes() {
    return List.of(MediaType.FORM);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) {
    StringJoiner form = new StringJoiner("&");
    append("", value, form, context);
    return Payload.of(form.toString(), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    FieldTree fields = new FieldTree(type);
    byte[] body = content.stream().readAllBytes();
    FormOracle.fields(body, content.mediaType())
        .forEach(field -> fields.add(field.getKey(), field.getValue()));
    return fields.bind();
  }

  /** The values that one name stands for, joined if the method asks for that. */
  static List<?> valuesOf(Object value, WriteContext context) {
    Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
    if (present == null || !Trees.isSequence(present)) {
      return Stream.ofNullable(present).toList();
    }
    List<?> values = Trees.elements(present).stream().filter(Objects::nonNull).toList();
    String separator = SEPARATORS.get(context.collectionFormat());
    if (separator == null) {
      return values;
    }
    List<String> texts = values.stream().map(Trees::text).toList();
    if (texts.stream().anyMatch(text -> text.contains(separator))) {
      throw new IllegalArgumentException("an element holds the separator");
    }
    return List.of(String.join(separator, texts));
  }

  String nested(String path, String name) {
    return Trees.join(path, name);
  }

  private void append(String path, Object value, StringJoiner form, WriteContext context) {
    if (path.length() > 1_000) {
      throw new IllegalArgumentException("the value is cyclic");
    }
    List<?> values = valuesOf(value, context);
    for (int i = 0; i < values.size(); i++) {
      Object each = values.get(i);
      if (Members.areIn(each)) {
        String parent = Trees.isSequence(value) ? path + "[" + i + "]" : path;
        Members.of(each)
            .forEach((name, member) -> append(nested(parent, name), member, form, context));
      } else {
        form.add(escaped(path, context) + "=" + escaped(Trees.text(each), context));
      }
    }
  }

  private static String escaped(String text, WriteContext context) {
    if (!context.charset().newEncoder().canEncode(text)) {
      throw new IllegalArgumentException("the charset lacks a character");
    }
    return URLEncoder.encode(text, context.charset());
  }
}
