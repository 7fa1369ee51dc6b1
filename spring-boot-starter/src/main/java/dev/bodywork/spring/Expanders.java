package dev.bodywork.spring;

import feign.MethodMetadata;
import feign.Param.Expander;
import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.cloud.openfeign.support.SpringMvcContract;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/**
 * Decides who turns a parameter into text. Spring's contract converts all it can, parts too, and
 * writes dates for the locale; but on a multipart method it converts nothing, whatever was asked.
 *
 * @param all Spring's conversions and the application's
 * @param registered the application's alone
 */
record Expanders(ConversionService all, ConversionService registered) {
  private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

  private static final List<Class<? extends Annotation>> CONVERTED =
      List.of(
          RequestParam.class,
          PathVariable.class,
          RequestHeader.class,
          CookieValue.class,
          RequestPart.class);

  /** Spring writes these for the locale, or with an exponent. */
  private static final List<Class<?>> BY_FORM_RULES =
      List.of(
          TemporalAccessor.class,
          Date.class,
          Calendar.class,
          BigDecimal.class,
          Double.class,
          Float.class);

  void choose(MethodMetadata method, int index) {
    Map<Integer, Expander> expanders = method.indexToExpander();
    TypeDescriptor element = elementOf(method, index);
    if (expanders == null
        || !method.indexToName().containsKey(index)
        || isCustom(expanders.get(index))
        || CONVERTED.stream().noneMatch(element::hasAnnotation)) {
      return;
    }
    boolean isField = method.formParams().containsAll(nameOf(method, index));
    TypeDescriptor declared = new TypeDescriptor(parameterOf(method, index));
    if (hasOwnFormat(element)) {
      expanders.put(index, converting(declared.isArray() ? declared : element));
    } else if (isField || followsFormRules(element) || isQueryText(element)) {
      expanders.remove(index);
    }
  }

  /** The parameter, or what its array, iterable or optional holds, with its annotations. */
  static TypeDescriptor elementOf(MethodMetadata method, int index) {
    MethodParameter parameter = parameterOf(method, index);
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    Class<?> raw = type.toClass();
    if (type.isArray()) {
      type = type.getComponentType();
    } else if (raw == Optional.class) {
      type = type.getGeneric();
    } else if (Iterable.class.isAssignableFrom(raw)) {
      type = type.as(Iterable.class).getGeneric();
    }
    return new TypeDescriptor(type, type.toClass(), parameter.getParameterAnnotations());
  }

  private static MethodParameter parameterOf(MethodMetadata method, int index) {
    return new MethodParameter(method.method(), index).withContainingClass(method.targetType());
  }

  private static List<String> nameOf(MethodMetadata method, int index) {
    return method.indexToName().getOrDefault(index, List.of()).stream().limit(1).toList();
  }

  private boolean hasOwnFormat(TypeDescriptor element) {
    boolean annotated =
        element.hasAnnotation(DateTimeFormat.class)
            || element.hasAnnotation(NumberFormat.class)
            || element.hasAnnotation(DurationFormat.class);
    return annotated || (element.getType() != String.class && registered.canConvert(element, TEXT));
  }

  @SuppressWarnings("NullAway") // Feign leaves out a parameter that expands to null.
  private Expander converting(TypeDescriptor type) {
    return value -> {
      Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
      return present == null ? null : (String) all.convert(present, type, TEXT);
    };
  }

  /** Whether it comes from an annotation processor of the application's. */
  private static boolean isCustom(@Nullable Expander expander) {
    return expander != null
        && !expander.getClass().getName().startsWith(SpringMvcContract.class.getName());
  }

  /** Feign would take a {@code %41} in it for an escape, and Spring would join an array. */
  private static boolean isQueryText(TypeDescriptor element) {
    return element.hasAnnotation(RequestParam.class) && element.getType() == String.class;
  }

  private static boolean followsFormRules(TypeDescriptor element) {
    return BY_FORM_RULES.stream().anyMatch(type -> type.isAssignableFrom(element.getObjectType()));
  }
}
