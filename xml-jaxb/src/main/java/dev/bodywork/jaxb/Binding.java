package dev.bodywork.jaxb;

import dev.bodywork.internal.model.Generics;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.JAXBIntrospector;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlSchema;
import jakarta.xml.bind.annotation.XmlType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.xml.namespace.QName;
import javax.xml.transform.Source;
import org.jspecify.annotations.Nullable;
import org.xml.sax.XMLReader;

/** How one Java type becomes a document, and back. */
final class Binding {
  private static final String DEFAULT = "##default";

  private static final ClassValue<Boolean> BEANS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return isBean(type);
        }
      };

  private final Context context;
  private final boolean wrapped;
  private final Class<?> valueClass;
  private final boolean declaresRoot;
  private final Class<?> rootClass;
  private final QName rootName;

  Binding(Type type, @Nullable Context shared) throws JAXBException {
    wrapped = Generics.raw(type) == JAXBElement.class;
    Type valueType = wrapped ? Generics.argument(type, JAXBElement.class, 0) : type;
    valueClass = Generics.raw(valueType);
    declaresRoot = valueClass.isAnnotationPresent(XmlRootElement.class);
    rootClass = rootClassOf(valueClass);
    rootName = nameOf(rootClass);
    Set<Class<?>> classes = new LinkedHashSet<>(Set.of(valueClass));
    addArguments(valueType, classes);
    context =
        shared != null ? shared : new Context(Context.create(classes.toArray(Class<?>[]::new)));
  }

  static boolean isPossible(Type type) {
    return BEANS.get(Generics.raw(type));
  }

  /** An element's value may be of any class, whatever the method declares. */
  static Type typeToWrite(Object value, Type type) {
    if (!(value instanceof JAXBElement<?> element)) {
      return type;
    }
    Object content = element.getValue();
    boolean isBean = content != null && BEANS.get(content.getClass());
    Type declared = Generics.argument(type, JAXBElement.class, 0);
    return isBean ? Generics.runtime(declared, content) : element.getDeclaredType();
  }

  Marshaller marshaller() throws JAXBException {
    return context.marshaller();
  }

  Unmarshaller unmarshaller() throws JAXBException {
    return context.unmarshaller();
  }

  XMLReader checked(XMLReader reply, boolean anyConstant) {
    Model model = context.model();
    return model == null
        ? reply
        : new ReplyCheck(reply, model, takesAnyRoot() ? valueClass : null, rootName, anyConstant);
  }

  Object asElement(Object value) {
    return declaresRoot || value instanceof JAXBElement ? value : element(rootClass, value);
  }

  /** A class that declares its root, or is abstract, is found by the root; others take any. */
  @Nullable Object read(Unmarshaller unmarshaller, Source source, Supplier<QName> root)
      throws JAXBException {
    if (wrapped) {
      return unmarshaller.unmarshal(source, valueClass);
    }
    if (takesAnyRoot()) {
      return unmarshaller.unmarshal(source, valueClass).getValue();
    }
    Object read = unmarshaller.unmarshal(source);
    Object value = valueClass.isInstance(read) ? read : JAXBIntrospector.getValue(read);
    if (value != null && !valueClass.isInstance(value)) {
      throw new JAXBException(
          "the root element is <%s>, which is not that of %s"
              .formatted(root.get(), valueClass.getSimpleName()));
    }
    return value;
  }

  private boolean takesAnyRoot() {
    return wrapped || (!declaresRoot && !Modifier.isAbstract(valueClass.getModifiers()));
  }

  private <T> JAXBElement<T> element(Class<T> type, Object value) {
    return new JAXBElement<>(rootName, type, type.cast(value));
  }

  private static boolean isBean(Class<?> type) {
    if (JAXBElement.class.isAssignableFrom(type)
        || type.isAnnotationPresent(XmlRootElement.class)
        || type.isAnnotationPresent(XmlType.class)) {
      return true;
    }
    return !Generics.isPlatform(type)
        && !Iterable.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type)
        && !type.isRecord()
        && Arrays.stream(type.getDeclaredConstructors()).anyMatch(c -> c.getParameterCount() == 0);
  }

  /** JAXB erases {@code Page<Book>}, and would not know what a book is. */
  private static void addArguments(Type type, Set<Class<?>> classes) {
    if (type instanceof ParameterizedType generic) {
      for (Type argument : generic.getActualTypeArguments()) {
        if (isPossible(argument)) {
          classes.add(Generics.raw(argument));
        }
        addArguments(argument, classes);
      }
    }
  }

  /** A subclass with no root of its own travels under its parent's, with an {@code xsi:type}. */
  private static Class<?> rootClassOf(Class<?> type) {
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      if (each.isAnnotationPresent(XmlRootElement.class)) {
        return each;
      }
    }
    return type;
  }

  private static QName nameOf(Class<?> type) {
    XmlRootElement root = type.getAnnotation(XmlRootElement.class);
    if (root != null) {
      return nameOf(type, root.namespace(), root.name());
    }
    XmlType declared = type.getAnnotation(XmlType.class);
    return declared == null
        ? nameOf(type, DEFAULT, DEFAULT)
        : nameOf(type, declared.namespace(), declared.name());
  }

  private static QName nameOf(Class<?> type, String namespace, String name) {
    Package home = type.getPackage();
    XmlSchema schema = home == null ? null : home.getAnnotation(XmlSchema.class);
    String usualNamespace = schema == null ? "" : schema.namespace();
    return new QName(
        namespace.equals(DEFAULT) ? usualNamespace : namespace,
        name.equals(DEFAULT) || name.isEmpty() ? decapitalize(type.getSimpleName()) : name);
  }

  /** As JAXB names a root: {@code URLList} is {@code urlList}. */
  private static String decapitalize(String name) {
    char[] letters = name.toCharArray();
    for (int i = 0; i < letters.length && Character.isUpperCase(letters[i]); i++) {
      boolean beginsWord = i > 0 && i + 1 < letters.length && Character.isLowerCase(letters[i + 1]);
      if (!beginsWord) {
        letters[i] = Character.toLowerCase(letters[i]);
      }
    }
    return new String(letters);
  }
}
