package dev.bodywork.spring;

import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.openfeign.FeignClientsConfiguration;
import org.springframework.cloud.openfeign.FeignFormatterRegistrar;
import org.springframework.cloud.openfeign.support.AbstractFormWriter;
import org.springframework.cloud.openfeign.support.HttpMessageConverterCustomizer;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.env.Environment;
import org.springframework.core.type.MethodMetadata;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The beans of one client, which tell the application's choices from Spring's defaults. */
record ClientBeans(String name, ConfigurableListableBeanFactory beans) {
  private static final String CONVERTERS =
      "org.springframework.cloud.openfeign.support.FeignHttpMessageConverters";
  private static final String BOOT3_CONVERTERS =
      "org.springframework.boot.autoconfigure.http.HttpMessageConverters";

  /** The class cannot tell, as applications make Spring's classes with their own converters. */
  @SuppressWarnings("ReferenceEquality")
  <T> boolean isSpringsDefault(Class<T> kind, T component) {
    for (String bean : beans.getBeanNamesForType(kind)) {
      if (isDeclaredBySpring(bean) && beans.getBean(bean) == component) {
        return true;
      }
    }
    return false;
  }

  /** The conversions that the application added to Spring's. */
  ConversionService registeredConversions() {
    FormattingConversionService registered = new FormattingConversionService();
    DefaultConversionService.addDefaultConverters(registered);
    all(FeignFormatterRegistrar.class).forEach(each -> each.registerFormatters(registered));
    return registered;
  }

  /** In the order in which Spring's encoder tries them. */
  List<HttpMessageConverter<?>> converters() {
    ClassLoader loader = ClientBeans.class.getClassLoader();
    boolean isBoot3 = !ClassUtils.isPresent(CONVERTERS, loader);
    Class<?> holder = ClassUtils.resolveClassName(isBoot3 ? BOOT3_CONVERTERS : CONVERTERS, loader);
    Object bean = beans.getBeanProvider(holder).getIfAvailable();
    List<HttpMessageConverter<?>> converters = new ArrayList<>();
    if (bean != null) {
      Object list =
          ReflectionUtils.invokeMethod(ClassUtils.getMethod(holder, "getConverters"), bean);
      ((List<?>) requireNonNull(list))
          .forEach(each -> converters.add((HttpMessageConverter<?>) each));
    }
    if (isBoot3) {
      beans
          .getBeanProvider(HttpMessageConverterCustomizer.class)
          .forEach(each -> each.accept(converters));
    }
    return converters;
  }

  StockConverters stockConverters(Codecs codecs) {
    Optional<Object> mapper =
        JsonChoice.mapper(codecs, application(), beans.getBean(Environment.class));
    return new StockConverters(mapper.orElse(null), all(HttpMessageConverter.class));
  }

  List<BodyCodec> codecBeans() {
    return CodecBeans.in(application());
  }

  @Nullable AbstractFormWriter partWriter() {
    return beans.getBeanProvider(AbstractFormWriter.class).getIfAvailable();
  }

  ListableBeanFactory application() {
    return (ListableBeanFactory) requireNonNull(beans.getParentBeanFactory());
  }

  private <T> Collection<T> all(Class<T> kind) {
    return BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, kind).values();
  }

  private boolean isDeclaredBySpring(String bean) {
    MethodMetadata factory =
        beans.containsBeanDefinition(bean)
                && beans.getBeanDefinition(bean) instanceof AnnotatedBeanDefinition definition
            ? definition.getFactoryMethodMetadata()
            : null;
    return factory != null
        && factory.getDeclaringClassName().startsWith(FeignClientsConfiguration.class.getName());
  }
}
