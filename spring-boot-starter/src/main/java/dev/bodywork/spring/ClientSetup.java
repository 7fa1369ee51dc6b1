package dev.bodywork.spring;

import static java.util.Objects.requireNonNull;

import dev.bodywork.Codecs;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/**
 * Runs in the context of each client. Spring would apply the application's {@link Codecs} bean as
 * it is, and after Micrometer; a bean of the same name here hides it, and takes its place.
 */
final class ClientSetup implements BeanFactoryPostProcessor {
  private static final String CLIENT_NAME = "spring.cloud.openfeign.client.name";

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory client) {
    ListableBeanFactory application =
        (ListableBeanFactory) requireNonNull(client.getParentBeanFactory());
    String name = client.getBean(Environment.class).getRequiredProperty(CLIENT_NAME);
    boolean hasOwnCodecs = client.getBeanNamesForType(Codecs.class, true, false).length > 0;
    boolean applies =
        !hasOwnCodecs
            && !application.getBean(BodyworkProperties.class).disabledClients().contains(name);

    Codecs codecs = application.getBean(Codecs.class);
    Object replacement =
        applies
            ? new ClientCapability.Applied(codecs, new ClientBeans(name, client))
            : new Object();
    for (String hidden :
        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(application, Codecs.class)) {
      if (!client.containsLocalBean(hidden)) {
        client.registerSingleton(hidden, replacement);
        replacement = new Object();
      }
    }
    if (!hasOwnCodecs) {
      client.registerResolvableDependency(Codecs.class, codecs);
    }
  }
}
