package dev.bodywork.jaxb;

import dev.bodywork.internal.model.Generics;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlTransient;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Refuses a value that JAXB would write without some of its fields: a subclass that it takes for
 * the parent, or a class that was not made for it, such as most of the JDK's.
 */
final class LossCheck extends Marshaller.Listener {
  private final JAXBContext context;
  private final Consumer<Object> listCheck;
  private final Set<Class<?>> whole = ConcurrentHashMap.newKeySet();

  LossCheck(JAXBContext context, Consumer<Object> listCheck) {
    this.context = context;
    this.listCheck = listCheck;
  }

  /** Whether it is a class of the JDK whose state JAXB cannot reach. */
  static boolean isOpaque(Class<?> type) {
    return Generics.isPlatform(type)
        && Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(each -> Stream.of(each.getDeclaredFields()))
            .mapToInt(Field::getModifiers)
            .anyMatch(field -> !Modifier.isStatic(field) && !Modifier.isPublic(field));
  }

  static String cannotBind(Class<?> type) {
    return ("JAXB cannot bind this %s. Give its property an XmlAdapter. A java.time or Optional"
            + " property needs none in a context from JaxbCodec.newContext, except within a map.")
        .formatted(type.getName());
  }

  @Override
  public void beforeMarshal(Object value) {
    listCheck.accept(value);
    if (whole.contains(value.getClass()) || value instanceof JAXBElement || value instanceof Enum) {
      return;
    }
    if (isOpaque(value.getClass())) {
      throw new IllegalArgumentException(cannotBind(value.getClass()));
    }
    for (Class<?> type = value.getClass(); isUnknown(type); type = type.getSuperclass()) {
      if (Stream.of(type.getDeclaredFields()).anyMatch(LossCheck::holdsData)) {
        throw new IllegalArgumentException(
            ("JAXB does not know the subclass %s, and would leave out its fields. List it in"
                    + " @XmlSeeAlso on its parent, or in your JAXBContext.")
                .formatted(Generics.name(type)));
      }
    }
    if (isUnannotated(value.getClass())) {
      requireAccess(value.getClass());
    }
    whole.add(value.getClass());
  }

  /** Whoever annotates a class has chosen what to leave out. */
  private static boolean isUnannotated(Class<?> type) {
    return lineage(type)
        .<AnnotatedElement>mapMulti(
            (each, elements) -> {
              elements.accept(each);
              elements.accept(each.getPackage());
              Stream.of(each.getDeclaredFields()).forEach(elements);
              Stream.of(each.getDeclaredMethods()).forEach(elements);
            })
        .flatMap(element -> Stream.of(element.getAnnotations()))
        .noneMatch(found -> found.annotationType().getName().startsWith("jakarta.xml.bind."));
  }

  /** Counted, not matched by name, as a field need not be named like its accessors. */
  private static void requireAccess(Class<?> type) {
    List<String> hidden =
        lineage(type)
            .flatMap(each -> Stream.of(each.getDeclaredFields()))
            .filter(field -> holdsData(field) && !Modifier.isPublic(field.getModifiers()))
            .map(Field::getName)
            .toList();
    Set<String> getters =
        Stream.of(type.getMethods())
            .filter(method -> method.getParameterCount() == 0)
            .map(
                getter ->
                    getter.getName().replaceFirst("^(get|is)", "set") + getter.getReturnType())
            .collect(Collectors.toSet());
    long pairs =
        Stream.of(type.getMethods())
            .filter(method -> method.getName().startsWith("set") && method.getParameterCount() == 1)
            .filter(setter -> getters.contains(setter.getName() + setter.getParameterTypes()[0]))
            .count();
    if (pairs < hidden.size()) {
      throw new IllegalArgumentException(
          ("JAXB would leave out fields of %s, as not all of %s have a public getter and setter."
                  + " Annotate the class with @XmlAccessorType(FIELD).")
              .formatted(Generics.name(type), hidden));
    }
  }

  private static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.iterate(type, each -> !Generics.isPlatform(each), Class::getSuperclass);
  }

  /** JAXB cannot be asked what it knows, but refuses an element that declares an unknown class. */
  private <T> boolean isUnknown(Class<T> type) {
    if (Generics.isPlatform(type)) {
      return false;
    }
    try {
      JAXBElement<T> probe = new JAXBElement<>(new QName("probe"), type, null);
      context.createMarshaller().marshal(probe, new DefaultHandler());
      return false;
    } catch (JAXBException unknown) {
      return true;
    }
  }

  /** Proxies mark their own fields with a dollar sign. */
  private static boolean holdsData(Field field) {
    return !Modifier.isStatic(field.getModifiers())
        && !Modifier.isTransient(field.getModifiers())
        && !field.isAnnotationPresent(XmlTransient.class)
        && !field.getName().contains("$");
  }
}
