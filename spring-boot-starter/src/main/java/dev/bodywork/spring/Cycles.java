package dev.bodywork.spring;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;

/**
 * Spring needs a client's mapper and converters only for its first call, so they may depend on that
 * client. What the starter wants sooner, it must be able to do without.
 */
final class Cycles {
  private Cycles() {}

  /** Empty if there is no such bean, or if making it needs a bean that is now being made. */
  static <T> Optional<T> unlessCircular(Supplier<@Nullable T> bean) {
    try {
      return Optional.ofNullable(bean.get());
    } catch (BeanCreationException e) {
      if (e.contains(BeanCurrentlyInCreationException.class)) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
