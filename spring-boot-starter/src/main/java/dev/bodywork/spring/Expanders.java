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
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/**
 * Decides who turns a parameter into text. Spring's contract converts all it can, parts too, and
 * writes dates for the locale; but on a multipart method it converts nothing, whatever was asked.
 */
record Expanders(Conversions conversions) {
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

  /**
   * Sets or removes the expander of one parameter.
   *
   * @param codecsWriteFields false if the application's own encoder gets the fields of the body
   */
  void choose(MethodMetadata method, int index, boolean codecsWriteFields) {
    Map<Integer, Expander> expanders = method.indexToExpander();
    TypeDescriptor element = elementOf(method, index);
    if (expanders == null
        || !method.indexToName().containsKey(index)
        || isCustom(expanders.get(index))
        || CONVERTED.stream().noneMatch(element::hasAnnotation)) {
      return;
    }
    boolean isField = method.formParams().containsAll(nameOf(method, index));
    if (isField && !codecsWriteFields) {
      return;
    }
    TypeDescriptor declared = new TypeDescriptor(parameterOf(method, index));
    TypeDescriptor whole = declared.isArray() ? declared : element;
    if (conversions.isChosen(element)) {
      expanders.put(index, converting(whole));
    } else if (!isChosenAsAWhole(declared)
        && (isField || followsFormRules(element) || isQueryText(element))) {
      expanders.remove(index);
    }
  }

  /** Spring converts an array or an optional in one piece, and the rest element by element. */
  private boolean isChosenAsAWhole(TypeDescriptor declared) {
    return !Iterable.class.isAssignableFrom(declared.getType()) && conversions.isChosen(declared);
  }

  /** The parameter, or what its array, iterable or optional holds, with its annotations. */
  static TypeDescriptor elementOf(MethodMetadata method, int index) {
    MethodParameter parameter = parameterOf(method, index);
    ResolvableType type = SpringTypes.elementOf(ResolvableType.forMethodParameter(parameter));
    return new TypeDescriptor(type, type.toClass(), parameter.getParameterAnnotations());
  }

  private static MethodParameter parameterOf(MethodMetadata method, int index) {
    return new MethodParameter(method.method(), index).withContainingClass(method.targetType());
  }

  private static List<String> nameOf(MethodMetadata method, int index) {
    return method.indexToName().getOrDefault(index, List.of()).stream().limit(1).toList();
  }

  @SuppressWarnings("NullAway") // Feign leaves out a parameter that expands to null.
  private Expander converting(TypeDescriptor type) {
    return value -> {
      Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
      return present == null ? null : conversions.text(present, type);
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
