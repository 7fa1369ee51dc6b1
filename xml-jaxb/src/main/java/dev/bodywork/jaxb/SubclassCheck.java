package dev.bodywork.jaxb;

import dev.bodywork.internal.model.Generics;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlTransient;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Refuses a value that JAXB would write without some of its fields: a subclass that it takes for
 * the parent, or a class that was not made for it.
 */
final class SubclassCheck extends Marshaller.Listener {
  private final JAXBContext context;
  private final Set<Class<?>> whole = ConcurrentHashMap.newKeySet();

  SubclassCheck(JAXBContext context) {
    this.context = context;
  }

  @Override
  public void beforeMarshal(Object value) {
    if (whole.contains(value.getClass()) || value instanceof JAXBElement || value instanceof Enum) {
      return;
    }
    for (Class<?> type = value.getClass(); isUnknown(type); type = type.getSuperclass()) {
      if (Stream.of(type.getDeclaredFields()).anyMatch(SubclassCheck::holdsData)) {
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
    Set<String> methods =
        Stream.of(type.getMethods()).map(Method::getName).collect(Collectors.toSet());
    long pairs =
        methods.stream()
            .filter(name -> name.startsWith("set"))
            .map(name -> name.substring("set".length()))
            .filter(name -> methods.contains("get" + name) || methods.contains("is" + name))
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
