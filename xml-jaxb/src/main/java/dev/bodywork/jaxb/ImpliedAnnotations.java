package dev.bodywork.jaxb;

import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Map;
import org.glassfish.jaxb.runtime.XmlAccessorFactory;
import org.glassfish.jaxb.runtime.api.JAXBRIContext;
import org.glassfish.jaxb.runtime.v2.model.annotation.RuntimeAnnotationReader;
import org.glassfish.jaxb.runtime.v2.model.annotation.RuntimeInlineAnnotationReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads annotations for JAXB, and adds those that {@code java.time} and optional properties need.
 * The user's own adapters come first.
 */
final class ImpliedAnnotations implements InvocationHandler {
  private final RuntimeAnnotationReader written = new RuntimeInlineAnnotationReader();

  private ImpliedAnnotations() {}

  /** The properties for one new context. */
  static Map<String, Object> contextProperties() {
    return Map.of(
        JAXBRIContext.ANNOTATION_READER,
        proxy(RuntimeAnnotationReader.class, new ImpliedAnnotations()),
        JAXBRIContext.XMLACCESSORFACTORY_SUPPORT,
        true);
  }

  @Override
  public @Nullable Object invoke(Object reader, Method question, Object[] about) throws Throwable {
    Object found;
    try {
      found = question.invoke(written, about);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
    Type optional;
    switch (question.getName()) {
      case "getClassAnnotation" -> {
        return found != null ? found : onClass(about[0], (Class<?>) about[1]);
      }
      case "getFieldAnnotation" -> optional = OptionalAccess.typeOf((Field) about[1]);
      case "getMethodAnnotation" ->
          optional =
              about.length == 4
                  ? OptionalAccess.typeOf((Method) about[1], (Method) about[2])
                  : null;
      default -> optional = null;
    }
    return optional == null ? found : onOptional(about[0], found, optional);
  }

  private static @Nullable Object onClass(Object kind, Class<?> type) {
    if (kind == XmlAccessorFactory.class) {
      return with(XmlAccessorFactory.class, null, "value", OptionalAccess.Factory.class);
    }
    Class<?> adapter = kind == XmlJavaTypeAdapter.class ? TextAdapter.of(type) : null;
    return adapter == null ? null : with(XmlJavaTypeAdapter.class, null, "value", adapter);
  }

  private static @Nullable Object onOptional(Object kind, @Nullable Object found, Type optional) {
    Class<?> content = OptionalAccess.contentOf(optional);
    boolean isText = Scalar.isText(content);
    if (kind == XmlJavaTypeAdapter.class) {
      Class<?> adapter = isText ? OptionalAccess.AsText.class : OptionalAccess.AsElement.class;
      return with(XmlJavaTypeAdapter.class, null, "value", adapter);
    }
    boolean hasType = found instanceof XmlElement own && own.type() != XmlElement.DEFAULT.class;
    return kind == XmlElement.class && !isText && !hasType
        ? with(XmlElement.class, found, "type", content)
        : found;
  }

  /** An annotation like the original, or with its defaults, but for one member. */
  private static Object with(
      Class<? extends Annotation> kind, @Nullable Object original, String member, Object value) {
    return proxy(
        kind,
        (self, method, arguments) -> {
          if (method.getName().equals(member)) {
            return value;
          } else if (original != null) {
            return method.invoke(original, arguments);
          }
          return method.getName().equals("annotationType") ? kind : method.getDefaultValue();
        });
  }

  private static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }
}
