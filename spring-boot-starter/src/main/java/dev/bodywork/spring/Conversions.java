package dev.bodywork.spring;

import static java.util.Objects.requireNonNull;

import feign.Contract;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.cloud.openfeign.support.SpringMvcContract;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.util.ReflectionUtils;

/**
 * How a client's contract turns values into text, and which of those ways the application chose.
 *
 * @param all the contract's conversions
 * @param chosen those that differ from Spring's plain ones only where the application chose
 */
record Conversions(ConversionService all, ConversionService chosen) {
  private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);
  private static final ConversionService PLAIN = new DefaultConversionService();
  private static final Pattern IDENTITY = Pattern.compile("@\\p{XDigit}+");

  /** Empty for a contract that is not Spring's, whose conversions cannot be seen. */
  static Optional<Conversions> of(Contract contract, ClientBeans beans) {
    if (!(contract instanceof SpringMvcContract)) {
      return Optional.empty();
    }
    Object service = new DirectFieldAccessor(contract).getPropertyValue("conversionService");
    ConversionService all = (ConversionService) requireNonNull(service);
    boolean isSprings = beans.isSpringsDefault(ConversionService.class, all);
    return Optional.of(new Conversions(all, isSprings ? beans.registeredConversions() : all));
  }

  /** Whether the application has said how to write this type, with these annotations. */
  boolean isChosen(TypeDescriptor type) {
    return all.canConvert(type, TEXT)
        && (hasFormat(type) || !converterIn(chosen, type).equals(converterIn(PLAIN, type)));
  }

  static boolean hasFormat(TypeDescriptor type) {
    return type.hasAnnotation(DateTimeFormat.class)
        || type.hasAnnotation(NumberFormat.class)
        || type.hasAnnotation(DurationFormat.class);
  }

  @Nullable String text(Object value, TypeDescriptor type) {
    return (String) all.convert(value, type, TEXT);
  }

  /** Spring has no public way to ask which converter a service would use. */
  private static String converterIn(ConversionService service, TypeDescriptor type) {
    Method finder =
        ReflectionUtils.findMethod(
            service.getClass(), "getConverter", TypeDescriptor.class, TypeDescriptor.class);
    if (finder == null) {
      return service.getClass().getName();
    }
    ReflectionUtils.makeAccessible(finder);
    Object converter = ReflectionUtils.invokeMethod(finder, service, type, TEXT);
    return IDENTITY.matcher(String.valueOf(converter)).replaceAll("");
  }
}
