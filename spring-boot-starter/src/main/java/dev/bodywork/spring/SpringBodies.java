package dev.bodywork.spring;

import static org.springframework.http.HttpHeaders.CONTENT_TYPE;

import dev.bodywork.MediaType;
import dev.bodywork.multipart.Part;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.multipart.MultipartFile;

/** Gives the codecs, in their own terms, the bodies that have a special meaning in Spring. */
record SpringBodies(Encoder codecs) implements Encoder {

  @Override
  public void encode(@Nullable Object body, Type type, RequestTemplate template) {
    if (template.methodMetadata().alwaysEncodeBody()) {
      codecs.encode(body, type, template);
    } else if (body instanceof MultiValueMap<?, ?> fields) {
      encodeFields(fields, type, template);
    } else if (isFiles(body, template)) {
      List<Part> parts = elementsOf(body).stream().map(SpringBodies::namedPart).toList();
      codecs.encode(parts, List.class, template);
    } else {
      codecs.encode(body, type, template);
    }
  }

  /** With no declared type, Spring sends text as a form, and anything else as a multipart. */
  private void encodeFields(MultiValueMap<?, ?> fields, Type type, RequestTemplate template) {
    if (!template.headers().containsKey(CONTENT_TYPE) && !isBodiless(template)) {
      boolean allText =
          fields.values().stream()
              .flatMap(List::stream)
              .allMatch(value -> value == null || value instanceof String);
      template.header(CONTENT_TYPE, (allText ? MediaType.FORM : MediaType.MULTIPART).toString());
    }
    if (!isMultipart(template)) {
      codecs.encode(fields, type, template);
      return;
    }
    MultiValueMap<Object, Object> parts = new LinkedMultiValueMap<>();
    fields.forEach(
        (name, values) ->
            values.stream()
                .filter(value -> value != null)
                .forEach(value -> parts.add(name, partOf(value))));
    codecs.encode(parts, Map.class, template);
  }

  /** A part for each value, as a list of objects would otherwise become one JSON array. */
  private static Part partOf(Object value) {
    if (!(value instanceof HttpEntity<?> entity)) {
      return Part.of(value);
    }
    Object body = entity.getBody();
    Part part = Part.of(body == null ? "" : body);
    for (Map.Entry<String, List<String>> header : entity.getHeaders().headerSet()) {
      if (!header.getKey().equalsIgnoreCase(HttpHeaders.CONTENT_LENGTH)) {
        for (String text : header.getValue()) {
          part = part.withHeader(header.getKey(), text);
        }
      }
    }
    return part;
  }

  private static Part namedPart(Object file) {
    return Part.of(((MultipartFile) file).getName(), file);
  }

  /** One file is a part only if a multipart is asked for; else it is the body itself. */
  private static boolean isFiles(@Nullable Object body, RequestTemplate template) {
    if (body instanceof MultipartFile) {
      return isMultipart(template);
    }
    Collection<?> elements = elementsOf(body);
    return !elements.isEmpty() && elements.stream().allMatch(MultipartFile.class::isInstance);
  }

  private static Collection<?> elementsOf(@Nullable Object body) {
    if (body instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (body instanceof Collection<?> elements) {
      return elements;
    }
    return body == null ? List.of() : List.of(body);
  }

  private static boolean isMultipart(RequestTemplate template) {
    return template.headers().getOrDefault(CONTENT_TYPE, List.of()).stream()
        .flatMap(header -> MediaType.parseLeniently(header).stream())
        .anyMatch(type -> type.type().equals("multipart"));
  }

  private static boolean isBodiless(RequestTemplate template) {
    return "GET".equals(template.method()) || "HEAD".equals(template.method());
  }
}
