package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Codecs;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.multipart.Part;
import feign.codec.EncodeException;
import feign.form.multipart.Output;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.cloud.openfeign.support.AbstractFormWriter;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.util.MultiValueMap;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.multipart.MultipartFile;

/** Gives the multipart codec, in its own terms, the parts that have a special meaning in Spring. */
final class Parts {
  private static final String END_OF_HEADERS = "\r\n\r\n";

  private final Codecs codecs;
  private final Rules rules;
  private final SingletonSupplier<Optional<AbstractFormWriter>> writer;

  Parts(Codecs codecs, ClientBeans beans) {
    this.codecs = codecs;
    this.rules = Rules.among(codecs.list()).in(codecs);
    this.writer = SingletonSupplier.of(() -> Optional.ofNullable(beans.partWriter()));
  }

  /** A part for each file, under its own name. */
  static List<Part> ofFiles(Collection<?> files) {
    return files.stream().map(file -> Part.of(((MultipartFile) file).getName(), file)).toList();
  }

  /** A part for each value, as a list of objects would otherwise become one JSON array. */
  Map<Object, Object> ofValues(MultiValueMap<?, ?> fields) {
    Map<Object, Object> parts = new LinkedHashMap<>();
    fields.forEach(
        (name, values) -> {
          Part written = written(name, values);
          Stream<Part> each = values.stream().filter(Objects::nonNull).map(Parts::partOf);
          parts.put(name, written != null ? written : each.toList());
        });
    return parts;
  }

  /** The fields of a body, if the application's part writer takes any of them; else null. */
  @Nullable Map<Object, @Nullable Object> withWritten(Object body) {
    if (writer.obtain().isEmpty()) {
      return null;
    }
    Map<Object, @Nullable Object> fields = fieldsOf(body);
    boolean any = false;
    for (Map.Entry<Object, @Nullable Object> field : fields.entrySet()) {
      Part written = written(field.getKey(), field.getValue());
      if (written != null) {
        field.setValue(written);
        any = true;
      }
    }
    return any ? fields : null;
  }

  private Map<Object, @Nullable Object> fieldsOf(Object body) {
    if (body instanceof Map<?, ?> map) {
      return new LinkedHashMap<>(map);
    }
    boolean isBean = rules.hasFields(body.getClass()) && !codecs.isBinary(body.getClass());
    return new LinkedHashMap<>(isBean ? rules.parts(body, codecs) : Map.of());
  }

  /** A writer takes any object of the application's, and does not know that some are files. */
  private @Nullable Part written(Object name, @Nullable Object field) {
    Object value = field instanceof Optional<?> optional ? optional.orElse(null) : field;
    AbstractFormWriter own = writer.obtain().orElse(null);
    if (own == null
        || value == null
        || BodyValues.elementsOf(value).stream().anyMatch(this::isPart)
        || !own.isApplicable(value)) {
      return null;
    }
    Output output = new Output(UTF_8);
    own.write(output, String.valueOf(name), value);
    return parsed(output.toByteArray());
  }

  private boolean isPart(@Nullable Object value) {
    return value instanceof HttpEntity<?> || (value != null && codecs.isBinary(value.getClass()));
  }

  private static Part parsed(byte[] written) {
    int end = new String(written, ISO_8859_1).indexOf(END_OF_HEADERS);
    if (end < 0) {
      throw new EncodeException("The AbstractFormWriter wrote no blank line after its headers.");
    }
    // Two sets, since HttpHeaders.remove has another signature on each supported Spring.
    HttpHeaders disposition = new HttpHeaders();
    HttpHeaders headers = new HttpHeaders();
    for (String line : new String(written, 0, end, UTF_8).split("\r\n", -1)) {
      String[] header = line.split(":", 2);
      boolean names = header[0].equalsIgnoreCase(HttpHeaders.CONTENT_DISPOSITION);
      (names ? disposition : headers).add(header[0], header[header.length - 1].strip());
    }
    byte[] content = Arrays.copyOfRange(written, end + END_OF_HEADERS.length(), written.length);
    ContentDisposition names = disposition.getContentDisposition();
    String fileName = names.getFilename();
    Part part = partOf(fileName != null ? content : new String(content, UTF_8), headers);
    part = fileName == null ? part : part.withFileName(fileName);
    return names.getName() == null ? part : part.withName(names.getName());
  }

  private static Part partOf(Object value) {
    if (!(value instanceof HttpEntity<?> entity)) {
      return Part.of(value);
    }
    Object body = entity.getBody();
    return partOf(body == null ? "" : body, entity.getHeaders());
  }

  private static Part partOf(Object body, HttpHeaders headers) {
    Part part = Part.of(body);
    for (Map.Entry<String, List<String>> header : headers.headerSet()) {
      if (!header.getKey().equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH)) {
        for (String text : header.getValue()) {
          part = part.withHeader(header.getKey(), text);
        }
      }
    }
    return part;
  }
}
