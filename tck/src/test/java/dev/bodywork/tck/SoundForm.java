package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import feign.CollectionFormat;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.net.URLEncoder;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    Map<String, String> fields = new LinkedHashMap<>();
    Object tree = new FormOracle().parse(content.stream().readAllBytes(), content.mediaType());
    Trees.flat(tree).forEach((name, values) -> fields.put(name, values.get(0)));
    return SoundJson.MAPPER.convertValue(fields, SoundJson.MAPPER.constructType(type));
  }

  /** The values that one name stands for, joined if the method asks for that. */
  static List<?> valuesOf(Object value, WriteContext context) {
    List<?> values = value == null ? List.of() : List.of(value);
    if (value instanceof Collection<?> collection) {
      values = List.copyOf(collection);
    } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
      values =
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    String separator = SEPARATORS.get(context.collectionFormat());
    return separator == null
        ? values
        : List.of(values.stream().map(SoundForm::text).collect(Collectors.joining(separator)));
  }

  static String text(Object scalar) {
    if (scalar instanceof ZonedDateTime time) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }
    return scalar instanceof Date date ? date.toInstant().toString() : Trees.text(scalar);
  }

  private static void append(String path, Object value, StringJoiner form, WriteContext context) {
    if (value instanceof Map<?, ?> members) {
      members.forEach((name, member) -> append(Trees.join(path, name), member, form, context));
    } else if (value != null && Trees.isSample(value)) {
      append(path, Trees.properties(value), form, context);
    } else {
      List<?> values = valuesOf(value, context);
      for (int i = 0; i < values.size(); i++) {
        if (values.get(i) instanceof Map) {
          append(path + "[" + i + "]", values.get(i), form, context);
        } else {
          form.add(
              URLEncoder.encode(path, UTF_8) + "=" + URLEncoder.encode(text(values.get(i)), UTF_8));
        }
      }
    }
  }
}
