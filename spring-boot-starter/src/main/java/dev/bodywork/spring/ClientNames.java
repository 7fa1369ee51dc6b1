package dev.bodywork.spring;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.FeignClientSpecification;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * What a property may call a client: its context id, or the name that several clients can share.
 */
final class ClientNames {
  private static final Log LOG = LogFactory.getLog(ClientNames.class);

  private ClientNames() {}

  static Set<String> of(String contextId, ListableBeanFactory application) {
    return declared(application)
        .filter(client -> client.getName().equals(contextId))
        .flatMap(client -> nameOf(client, application).stream())
        .collect(Collectors.toCollection(() -> new HashSet<>(Set.of(contextId))));
  }

  /** It is no error, since a client may be built by hand, or only under some profile. */
  static void warnOfUnknown(String property, Set<String> named, ListableBeanFactory application) {
    for (String name : named) {
      if (declared(application)
          .noneMatch(client -> of(client.getName(), application).contains(name))) {
        LOG.warn(
            "%s names \"%s\", and no @FeignClient has that name or context id."
                .formatted(property, name));
      }
    }
  }

  private static Stream<FeignClientSpecification> declared(ListableBeanFactory application) {
    return application.getBeansOfType(FeignClientSpecification.class).values().stream();
  }

  private static Optional<String> nameOf(
      FeignClientSpecification client, ListableBeanFactory application) {
    String type = client.getClassName();
    if (type == null || !ClassUtils.isPresent(type, null)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            AnnotationUtils.getAnnotation(
                ClassUtils.resolveClassName(type, null), FeignClient.class))
        .map(FeignClient::name)
        .map(application.getBean(Environment.class)::resolvePlaceholders);
  }
}
