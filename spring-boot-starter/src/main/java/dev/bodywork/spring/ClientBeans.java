package dev.bodywork.spring;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.openfeign.FeignClientsConfiguration;
import org.springframework.cloud.openfeign.FeignFormatterRegistrar;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.type.MethodMetadata;
import org.springframework.format.support.FormattingConversionService;

/** The beans of one client, which tell the application's choices from Spring's defaults. */
record ClientBeans(String name, ConfigurableListableBeanFactory beans) {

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

  /** All conversions to text, Spring's and the application's. */
  ConversionService conversions() {
    return beans.getBean("feignConversionService", ConversionService.class);
  }

  /** The conversions that the application added. */
  ConversionService registeredConversions() {
    FormattingConversionService registered = new FormattingConversionService();
    BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, FeignFormatterRegistrar.class)
        .values()
        .forEach(registrar -> registrar.registerFormatters(registered));
    return registered;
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
