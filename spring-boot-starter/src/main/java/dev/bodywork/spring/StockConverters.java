package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * Knows the converters that the codecs stand in for: Spring's own classes, as Boot sets them up.
 * They are named, and their settings read from fields, as no one version of Spring has them all.
 *
 * @param mapper the one that the JSON codec has, if any
 * @param beans the converters that are beans
 */
record StockConverters(@Nullable Object mapper, Collection<?> beans) {
  private static final String PACKAGE = "org.springframework.http.converter.";

  private static final List<String> JSON_OPTIONS =
      List.of("jsonPrefix", "prettyPrint", "mapperRegistrations", "objectMapperRegistrations");

  boolean includes(HttpMessageConverter<?> converter) {
    String name = converter.getClass().getName();
    return switch (name.startsWith(PACKAGE) ? name.substring(PACKAGE.length()) : "") {
      case "ByteArrayHttpMessageConverter", "ResourceHttpMessageConverter" -> true;
      case "StringHttpMessageConverter" -> isUtf8(converter, "defaultCharset");
      case "FormHttpMessageConverter",
          "multipart.MultipartHttpMessageConverter",
          "support.AllEncompassingFormHttpMessageConverter",
          "xml.Jaxb2RootElementHttpMessageConverter" ->
          !beans.contains(converter) && isUtf8(converter, "charset");
      case "json.JacksonJsonHttpMessageConverter" -> isJustTheMapper(converter, "defaultMapper");
      case "json.MappingJackson2HttpMessageConverter" ->
          isJustTheMapper(converter, "defaultObjectMapper");
      case "json.GsonHttpMessageConverter" -> isJustTheMapper(converter, "gson");
      default -> false;
    };
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isJustTheMapper(Object converter, String field) {
    return mapper != null
        && setting(converter, field) == mapper
        && JSON_OPTIONS.stream().allMatch(option -> setting(converter, option) == null);
  }

  private static boolean isUtf8(Object converter, String field) {
    Object charset = setting(converter, field);
    return charset == null || charset.equals(UTF_8);
  }

  private static @Nullable Object setting(Object converter, String field) {
    DirectFieldAccessor fields = new DirectFieldAccessor(converter);
    return fields.isReadableProperty(field) ? fields.getPropertyValue(field) : null;
  }
}
