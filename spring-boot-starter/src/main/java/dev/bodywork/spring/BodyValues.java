package dev.bodywork.spring;

import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Looks at the top level of a body for the files that would make it a multipart. */
final class BodyValues {
  private static final ClassValue<List<Class<?>>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          return Shape.of(type).stream()
              .filter(property -> !Ignores.isIgnored(property))
              .map(Property::type)
              .<Class<?>>map(each -> SpringTypes.elementOf(ResolvableType.forType(each)).toClass())
              .toList();
        }
      };

  private BodyValues() {}

  /** Whether it has a property, an element or a value of such a class. */
  static boolean holds(Object body, Predicate<Class<?>> kind) {
    Collection<?> values = body instanceof Map<?, ?> map ? map.values() : List.of(body);
    for (Object value : values) {
      for (Object element : elementsOf(value)) {
        if (element != null && kind.test(element.getClass())) {
          return true;
        }
      }
    }
    return PROPERTIES.get(body.getClass()).stream().anyMatch(kind);
  }

  /** Those of an array, a collection or an optional. Any other value is its own one element. */
  static Collection<?> elementsOf(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return elementsOf(optional.orElse(null));
    } else if (value instanceof Object[] array) {
      return Arrays.asList(array);
    } else if (value instanceof Collection<?> elements) {
      return elements;
    }
    return value == null ? List.of() : List.of(value);
  }
}
