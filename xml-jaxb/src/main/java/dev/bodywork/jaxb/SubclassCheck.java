package dev.bodywork.jaxb;

import dev.bodywork.internal.Generics;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlTransient;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.xml.sax.helpers.DefaultHandler;

/** Refuses a subclass that JAXB would write as its parent, without the fields that it adds. */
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
    whole.add(value.getClass());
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
