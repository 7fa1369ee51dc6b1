package dev.bodywork.spring;

import dev.bodywork.form.FormCodec;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.support.DefaultFormattingConversionService;

/** Makes Spring's format annotations count on the fields of a query object, form or multipart. */
final class FieldFormats {
  private static final ConversionService FORMATTERS = new DefaultFormattingConversionService();
  private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

  private FieldFormats() {}

  static FormCodec addTo(FormCodec.Builder forms) {
    return forms.propertyFormats(FieldFormats::of).build();
  }

  private static @Nullable Function<Object, String> of(
      Class<?> type, List<Annotation> annotations) {
    TypeDescriptor field =
        new TypeDescriptor(
            ResolvableType.forClass(type), type, annotations.toArray(Annotation[]::new));
    return Conversions.hasFormat(field) && FORMATTERS.canConvert(field, TEXT)
        ? value -> String.valueOf(FORMATTERS.convert(value, field, TEXT))
        : null;
  }
}
