package dev.bodywork.spring;

import static org.springframework.http.HttpHeaders.CONTENT_TYPE;

import dev.bodywork.Codecs;
import dev.bodywork.json.internal.BinaryValueException;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.File;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.web.multipart.MultipartFile;

/**
 * Shares the request bodies of a client between the codecs and Spring's encoder.
 *
 * @param routing the codecs, which leave to {@code given} what they do not take
 * @param given Spring's encoder, and so the application's converters
 */
record SpringBodies(
    Encoder routing, Encoder given, Codecs codecs, Converters converters, Parts parts)
    implements Encoder {

  /** For these, Spring's encoder asks no converter. */
  private static final Set<MediaType> FORMS =
      Set.of(
          MediaType.APPLICATION_FORM_URLENCODED,
          MediaType.MULTIPART_FORM_DATA,
          MediaType.MULTIPART_MIXED,
          MediaType.MULTIPART_RELATED);

  @Override
  public void encode(@Nullable Object body, Type type, RequestTemplate template) {
    Object value = body instanceof Optional<?> optional ? optional.orElse(null) : body;
    if (value == null || template.methodMetadata().alwaysEncodeBody()) {
      routing.encode(body, type, template);
      return;
    }
    Type declared = SpringTypes.within(Optional.class, type);
    MediaType label = Converters.labelIn(template.headers());
    if (isSprings(value, declared, label, template)) {
      given.encode(value, declared, template);
    } else if (value instanceof MultiValueMap<?, ?> fields) {
      encodeFields(fields, declared, label, template);
    } else if (isFiles(value, label)) {
      routing.encode(Parts.ofFiles(BodyValues.elementsOf(value)), List.class, template);
    } else if (isMultipart(label)) {
      Object written = parts.withWritten(value);
      Type writtenType = value instanceof Map<?, ?> ? declared : Map.class;
      routing.encode(
          written == null ? value : written, written == null ? declared : writtenType, template);
    } else {
      encodeDocument(value, declared, template);
    }
  }

  private boolean isSprings(
      Object value, Type type, @Nullable MediaType label, RequestTemplate template) {
    Class<?> actual = value.getClass();
    if (SpringTypes.needsSpring(actual) || (isForQuery(template) && hasNoNames(actual))) {
      return true;
    }
    return (label == null ? hasNoType(template) : !FORMS.contains(label))
        && converters
            .writer(type, actual, label)
            .filter(Converters.Entry::isOwn)
            .filter(own -> !isBeyondJson(value, label) || !own.takesAnything())
            .isPresent();
  }

  /** Such a value cannot become a query. */
  static boolean hasNoNames(Class<?> type) {
    return Collection.class.isAssignableFrom(type)
        || type.isArray()
        || BeanUtils.isSimpleValueType(type);
  }

  private boolean isBeyondJson(Object value, @Nullable MediaType label) {
    return SpringTypes.isLazy(value.getClass())
        || isStreamed(value.getClass())
        || isMultipart(label)
        || MediaType.APPLICATION_FORM_URLENCODED.includes(label)
        || BodyValues.holds(value, held -> isStreamed(held) && !isLocation(held));
  }

  /** With no declared type, Spring sends text as a form, and anything else as a multipart. */
  private void encodeFields(
      MultiValueMap<?, ?> fields,
      Type type,
      @Nullable MediaType declared,
      RequestTemplate template) {
    MediaType label = declared;
    if (hasNoType(template) && !isBodiless(template)) {
      boolean allText =
          fields.values().stream()
              .flatMap(List::stream)
              .allMatch(value -> value == null || value instanceof String);
      label = allText ? MediaType.APPLICATION_FORM_URLENCODED : MediaType.MULTIPART_FORM_DATA;
      template.removeHeader(CONTENT_TYPE).header(CONTENT_TYPE, label.toString());
    }
    if (isMultipart(label)) {
      routing.encode(parts.ofValues(fields), Map.class, template);
    } else {
      encodeDocument(fields, type, template);
    }
  }

  /** Within a document, a file is to Spring only the name of a place, and is never sent. */
  private void encodeDocument(Object value, Type type, RequestTemplate template) {
    if (hasNoType(template)
        && !isBodiless(template)
        && !codecs.isBinary(value.getClass())
        && BodyValues.holds(value, SpringBodies::isLocation)) {
      template.removeHeader(CONTENT_TYPE).header(CONTENT_TYPE, MediaType.APPLICATION_JSON_VALUE);
    }
    try {
      routing.encode(value, type, template);
    } catch (EncodeException e) {
      if (SpringTypes.isLazy(value.getClass()) || !refusesLocation(e)) {
        throw e;
      }
      given.encode(value, type, template);
    }
  }

  private static boolean refusesLocation(@Nullable Throwable failure) {
    return failure instanceof BinaryValueException refusal
        ? isLocation(refusal.kind())
        : failure != null && refusesLocation(failure.getCause());
  }

  private static boolean isLocation(Class<?> type) {
    return File.class.isAssignableFrom(type) || Path.class.isAssignableFrom(type);
  }

  private boolean isStreamed(Class<?> type) {
    return type != byte[].class && codecs.isBinary(type);
  }

  /** One file is a part only if a multipart is asked for; else it is the body itself. */
  private static boolean isFiles(Object body, @Nullable MediaType label) {
    if (body instanceof MultipartFile) {
      return isMultipart(label);
    }
    Collection<?> elements = BodyValues.elementsOf(body);
    return !elements.isEmpty() && elements.stream().allMatch(MultipartFile.class::isInstance);
  }

  private static boolean isMultipart(@Nullable MediaType label) {
    return label != null && label.getType().equals("multipart");
  }

  /** A range, such as any type at all, says no more than no header. */
  private static boolean hasNoType(RequestTemplate template) {
    MediaType label = Converters.labelIn(template.headers());
    return label == null
        ? !template.headers().containsKey(CONTENT_TYPE)
        : label.isWildcardSubtype();
  }

  static boolean isForQuery(RequestTemplate template) {
    return isBodiless(template) && hasNoType(template);
  }

  private static boolean isBodiless(RequestTemplate template) {
    return "GET".equals(template.method()) || "HEAD".equals(template.method());
  }
}
