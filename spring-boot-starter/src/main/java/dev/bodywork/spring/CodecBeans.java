package dev.bodywork.spring;

import dev.bodywork.BodyCodec;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;

/**
 * The application's {@link BodyCodec} beans. Each is also an encoder and a decoder, and Spring
 * Cloud would put it in the place of its own, unless the bean is no default candidate.
 */
final class CodecBeans implements BeanFactoryPostProcessor {

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    for (String name : beans.getBeanNamesForType(BodyCodec.class, true, false)) {
      if (beans.containsBeanDefinition(name)
          && beans.getBeanDefinition(name) instanceof AbstractBeanDefinition definition) {
        keepInjectable(beans, name);
        definition.setDefaultCandidate(false);
      }
    }
  }

  /** In the order of their {@code @Order}, or else of their declaration. */
  static List<BodyCodec> in(ListableBeanFactory beans) {
    return beans.getBeanProvider(BodyCodec.class).orderedStream(ObjectProvider.UNFILTERED).toList();
  }

  private static void keepInjectable(ConfigurableListableBeanFactory beans, String name) {
    Class<?> type = beans.getType(name, false);
    if (type != null
        && type != BodyCodec.class
        && beans.getBeanNamesForType(type, true, false).length == 1) {
      ObjectFactory<?> bean = () -> beans.getBean(name);
      beans.registerResolvableDependency(type, bean);
    }
  }
}
