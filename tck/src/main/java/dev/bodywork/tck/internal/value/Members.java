package dev.bodywork.tck.internal.value;

import feign.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties of the samples, taken from and put into their fields. */
public final class Members {
  private static final Set<Class<?>> HOMES =
      Set.of(Samples.class, RecordSamples.class, BeanSamples.class, XmlSamples.class);

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> sample) {
          List<Field> fields =
              Stream.<Class<?>>iterate(sample, Objects::nonNull, Class::getSuperclass)
                  .flatMap(type -> Stream.of(type.getDeclaredFields()))
                  .filter(field -> !Modifier.isStatic(field.getModifiers()))
                  .toList();
          fields.forEach(field -> field.setAccessible(true));
          return fields;
        }
      };

  private static final ClassValue<Boolean> IS_SAMPLE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return HOMES.contains(type.getNestHost()) && !Enum.class.isAssignableFrom(type);
        }
      };

  private Members() {}

  public static boolean isSample(Object value) {
    return isSampleType(value.getClass());
  }

  public static boolean isSampleType(Class<?> type) {
    return IS_SAMPLE.get(type);
  }

  /** Whether {@link #of} takes it. */
  public static boolean areIn(Object value) {
    return value instanceof Map || isSample(value);
  }

  /** The properties of a sample or the entries of a map, in a new map. */
  public static Map<String, @Nullable Object> of(Object value) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, member) -> members.put(key.toString(), member));
      return members;
    }
    try {
      for (Field field : FIELDS.get(value.getClass())) {
        members.put(field.getName(), field.get(value));
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The samples are in the kit's own module.", e);
    }
    return members;
  }

  /** The type of each property, with the sample's type arguments filled in. */
  public static Map<String, Type> typesOf(Type sample) {
    Class<?> raw = Types.getRawType(sample);
    Map<String, Type> types = new LinkedHashMap<>();
    for (Field field : FIELDS.get(raw)) {
      types.put(field.getName(), Types.resolve(sample, raw, field.getGenericType()));
    }
    return types;
  }

  /** A sample with a value for each property that is primitive, and any others. */
  public static Object make(Class<?> sample, Map<String, ? extends @Nullable Object> members) {
    List<Field> fields = FIELDS.get(sample);
    try {
      Constructor<?> constructor = sample.getConstructors()[0];
      if (sample.isRecord()) {
        return constructor.newInstance(
            fields.stream().map(field -> members.get(field.getName())).toArray());
      }
      Object bean = constructor.newInstance();
      for (Field field : fields) {
        field.set(bean, members.get(field.getName()));
      }
      return bean;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The samples are in the kit's own module.", e);
    }
  }

  /** A copy of a sample with one property changed. */
  public static Object with(Object sample, String name, @Nullable Object member) {
    Map<String, @Nullable Object> members = of(sample);
    members.put(name, member);
    return make(sample.getClass(), members);
  }
}
