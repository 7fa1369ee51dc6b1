package dev.bodywork.spring;

import dev.bodywork.Codecs;
import java.util.Collections;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.env.Environment;

/**
 * Runs in the context of each client. Spring would apply every {@link Codecs} bean as it is, to all
 * methods and after Micrometer. So this hides those beans, and adds a capability in their place.
 */
final class ClientSetup implements BeanFactoryPostProcessor {
  private static final String CLIENT_NAME = "spring.cloud.openfeign.client.name";
  private static final String CAPABILITY = "bodyworkCapability";

  /** Holds the codecs of a client's own configuration, where Spring does not look for them. */
  record Own(Codecs codecs) {}

  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory client) {
    ClientBeans beans =
        new ClientBeans(client.getBean(Environment.class).getRequiredProperty(CLIENT_NAME), client);
    ListableBeanFactory application = beans.application();
    BodyworkProperties properties = application.getBean(BodyworkProperties.class);
    Set<String> names = ClientNames.of(beans.name(), application);
    boolean disabled = !Collections.disjoint(names, properties.disabledClients());

    String[] own = client.getBeanNamesForType(Codecs.class, true, false);
    for (String hidden :
        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(application, Codecs.class)) {
      if (!client.containsLocalBean(hidden)) {
        client.registerSingleton(hidden, new Object());
      }
    }
    if (own.length > 0 && disabled) {
      return;
    }
    ObjectFactory<Codecs> codecs =
        own.length > 0 ? hide(own[0], client) : () -> application.getBean(Codecs.class);
    client.registerResolvableDependency(Codecs.class, codecs);
    if (!disabled) {
      ((BeanDefinitionRegistry) client)
          .registerBeanDefinition(
              CAPABILITY,
              new RootBeanDefinition(
                  ClientCapability.Applied.class,
                  () -> capability(codecs.getObject(), properties, names, beans)));
    }
  }

  /** The properties hold for any codecs, also those that were not built from the starter's. */
  private static ClientCapability.Applied capability(
      Codecs codecs, BodyworkProperties properties, Set<String> names, ClientBeans beans) {
    Codecs.Builder builder = SpringTypes.addTo(codecs.toBuilder());
    if (!Collections.disjoint(names, properties.optInClients())) {
      builder.optIn(method -> true);
    } else if (properties.mode() == BodyworkProperties.Mode.OPT_IN) {
      builder.optIn();
    }
    if (properties.bufferBodies()) {
      builder.bufferBodies();
    }
    Converters converters = new Converters(beans, codecs);
    builder.add(new ConverterCodec(codecs, converters));
    return new ClientCapability.Applied(builder.build(), converters, beans);
  }

  private static ObjectFactory<Codecs> hide(String name, ConfigurableListableBeanFactory client) {
    RootBeanDefinition holder = new RootBeanDefinition(Own.class);
    holder
        .getConstructorArgumentValues()
        .addIndexedArgumentValue(0, client.getBeanDefinition(name));
    BeanDefinitionRegistry registry = (BeanDefinitionRegistry) client;
    registry.removeBeanDefinition(name);
    registry.registerBeanDefinition(name, holder);
    return () -> client.getBean(name, Own.class).codecs();
  }
}
