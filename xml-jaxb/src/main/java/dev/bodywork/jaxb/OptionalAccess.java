package dev.bodywork.jaxb;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapters;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.glassfish.jaxb.runtime.AccessorFactory;
import org.glassfish.jaxb.runtime.AccessorFactoryImpl;
import org.glassfish.jaxb.runtime.api.AccessorException;
import org.glassfish.jaxb.runtime.v2.runtime.reflect.Accessor;
import org.jspecify.annotations.Nullable;

/**
 * Shows JAXB an optional property as its content, or as null. An adapter cannot do that, since it
 * is not told the type of the content.
 */
@SuppressWarnings({"rawtypes", "unchecked"}) // JAXB's interfaces are raw.
final class OptionalAccess extends Accessor<Object, Object> {
  private static final Map<Class<?>, Class<?>> PRIMITIVE =
      Map.of(
          OptionalInt.class, Integer.class,
          OptionalLong.class, Long.class,
          OptionalDouble.class, Double.class);

  private final Accessor<Object, Object> property;
  private final Class<?> kind;
  private final @Nullable Scalar text;

  private OptionalAccess(Accessor property, Type type) {
    super(Object.class);
    this.property = property;
    this.kind = Generics.raw(type);
    this.text = Scalar.isText(contentOf(type)) ? new Scalar(contentOf(type)) : null;
  }

  /** The field's type, if it is an optional that the user has no adapter for. */
  static @Nullable Type typeOf(Field field) {
    return field.isAnnotationPresent(XmlJavaTypeAdapter.class)
        ? null
        : unlessAdapted(field.getGenericType(), field.getDeclaringClass());
  }

  /** The same for a property, of which one accessor may be missing. */
  static @Nullable Type typeOf(@Nullable Method getter, @Nullable Method setter) {
    if (Stream.of(getter, setter)
        .anyMatch(each -> each != null && each.isAnnotationPresent(XmlJavaTypeAdapter.class))) {
      return null;
    }
    Method any = getter != null ? getter : Objects.requireNonNull(setter);
    Type type = getter != null ? any.getGenericReturnType() : any.getGenericParameterTypes()[0];
    return unlessAdapted(type, any.getDeclaringClass());
  }

  static Class<?> contentOf(Type optional) {
    return PRIMITIVE.getOrDefault(
        Generics.raw(optional), Generics.raw(Optionals.contentType(optional)));
  }

  @Override
  public @Nullable Object get(Object bean) throws AccessorException {
    Object content = getUnadapted(bean);
    return content == null || text == null ? content : text.print(content);
  }

  @Override
  public @Nullable Object getUnadapted(Object bean) throws AccessorException {
    return Optionals.unwrap(property.get(bean));
  }

  @Override
  public void set(Object bean, @Nullable Object read) throws AccessorException {
    Object content = read == null || text == null ? read : text.parse((String) read);
    if (kind == OptionalInt.class) {
      property.set(bean, content == null ? OptionalInt.empty() : OptionalInt.of((int) content));
    } else if (kind == OptionalLong.class) {
      property.set(bean, content == null ? OptionalLong.empty() : OptionalLong.of((long) content));
    } else if (kind == OptionalDouble.class) {
      property.set(
          bean, content == null ? OptionalDouble.empty() : OptionalDouble.of((double) content));
    } else {
      property.set(bean, Optional.ofNullable(content));
    }
  }

  private static @Nullable Type unlessAdapted(Type type, Class<?> owner) {
    Class<?> kind = Generics.raw(type);
    if (kind != Optional.class && !PRIMITIVE.containsKey(kind)) {
      return null;
    }
    XmlJavaTypeAdapters many = owner.getPackage().getAnnotation(XmlJavaTypeAdapters.class);
    boolean adapted =
        Stream.concat(
                Stream.ofNullable(owner.getPackage().getAnnotation(XmlJavaTypeAdapter.class)),
                many == null ? Stream.empty() : Stream.of(many.value()))
            .map(adapter -> Generics.argument(adapter.value(), XmlAdapter.class, 1))
            .anyMatch(bound -> Generics.raw(bound).isAssignableFrom(kind));
    return adapted ? null : type;
  }

  /** JAXB makes this by reflection, so it is public. */
  public static final class Factory implements AccessorFactory {
    private final AccessorFactory stock = AccessorFactoryImpl.getInstance();

    @Override
    public Accessor createFieldAccessor(Class bean, Field field, boolean readOnly)
        throws JAXBException {
      return wrap(stock.createFieldAccessor(bean, field, readOnly), typeOf(field));
    }

    @Override
    public Accessor createPropertyAccessor(Class bean, Method getter, Method setter)
        throws JAXBException {
      return wrap(stock.createPropertyAccessor(bean, getter, setter), typeOf(getter, setter));
    }

    private static Accessor wrap(Accessor property, @Nullable Type optional) {
      return optional == null ? property : new OptionalAccess(property, optional);
    }
  }

  /** Changes no value: it only tells JAXB which type it will get from the accessor. */
  abstract static class Marker<T> extends XmlAdapter<T, Object> {
    @Override
    public T marshal(Object value) {
      return (T) value;
    }

    @Override
    public Object unmarshal(T value) {
      return value;
    }
  }

  static final class AsText extends Marker<String> {}

  static final class AsElement extends Marker<Object> {}
}
