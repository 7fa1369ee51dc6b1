package dev.bodywork.jaxb;

import dev.bodywork.internal.model.TextForm;
import jakarta.xml.bind.Unmarshaller;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glassfish.jaxb.core.v2.model.core.ID;
import org.glassfish.jaxb.core.v2.model.core.PropertyKind;
import org.glassfish.jaxb.runtime.api.AccessorException;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeElementPropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimePropertyInfo;
import org.glassfish.jaxb.runtime.v2.model.runtime.RuntimeTypeRef;
import org.glassfish.jaxb.runtime.v2.runtime.reflect.Accessor;
import org.jspecify.annotations.Nullable;

/** Keeps a bean's lists whole as it is written, and its optionals from being null once read. */
@SuppressWarnings("unchecked") // JAXB's interfaces are raw.
final class PropertyRules extends Unmarshaller.Listener {
  private final Map<Class<?>, List<RuntimePropertyInfo>> lists = new HashMap<>();
  private final Map<Class<?>, List<RuntimePropertyInfo>> optionals = new HashMap<>();

  void add(Class<?> bean, List<RuntimePropertyInfo> properties) {
    lists.put(bean, properties.stream().filter(PropertyRules::mayLoseItems).toList());
    if (properties.stream().anyMatch(PropertyRules::isOptional)) {
      optionals.put(bean, properties.stream().filter(PropertyRules::isOptional).toList());
    }
  }

  boolean hasOptionals() {
    return !optionals.isEmpty();
  }

  static boolean isOptionalText(RuntimePropertyInfo property) {
    return isOptional(property) && property.getAdapter().adapterType == OptionalAccess.AsText.class;
  }

  /** Refuses a list that would be read back with other items. */
  void beforeMarshal(Object bean) {
    for (RuntimePropertyInfo property : lists.getOrDefault(bean.getClass(), List.of())) {
      for (Object item : items(get(property, bean))) {
        if (item == null) {
          throw new IllegalArgumentException(
              "JAXB would leave out the null in %s. Remove it, or make the items nillable elements."
                  .formatted(property.displayName()));
        } else if (isWords(property) && item instanceof String word && !isWord(word)) {
          throw new IllegalArgumentException(
              "the items of %s are parted by spaces, so %s cannot be one."
                  .formatted(property.displayName(), TextForm.quote(word)));
        }
      }
    }
  }

  @Override
  public void afterUnmarshal(Object bean, @Nullable Object parent) {
    for (RuntimePropertyInfo property : optionals.getOrDefault(bean.getClass(), List.of())) {
      try {
        if (property.getAccessor().getUnadapted(bean) == null) {
          property.getAccessor().setUnadapted(bean, null);
        }
      } catch (AccessorException lacksAnAccessor) {
        // Only its own class can give such a property a value.
      }
    }
  }

  private static boolean isOptional(RuntimePropertyInfo property) {
    return property.getAdapter() != null
        && OptionalAccess.Marker.class.isAssignableFrom(property.getAdapter().adapterType);
  }

  private static boolean mayLoseItems(RuntimePropertyInfo property) {
    return property.isCollection()
        && (isWords(property)
            || (property instanceof RuntimeElementPropertyInfo element
                && property.id() != ID.IDREF
                && element.getTypes().stream().noneMatch(RuntimeTypeRef::isNillable)));
  }

  private static boolean isWords(RuntimePropertyInfo property) {
    return property instanceof RuntimeElementPropertyInfo element
        ? element.isValueList()
        : property.kind() == PropertyKind.ATTRIBUTE || property.kind() == PropertyKind.VALUE;
  }

  private static boolean isWord(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c > ' ');
  }

  private static @Nullable Object get(RuntimePropertyInfo property, Object bean) {
    try {
      Accessor<Object, Object> accessor = property.getAccessor();
      return accessor.getUnadapted(bean);
    } catch (AccessorException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static Iterable<?> items(@Nullable Object list) {
    if (list instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return list instanceof Iterable<?> items ? items : List.of();
  }
}
