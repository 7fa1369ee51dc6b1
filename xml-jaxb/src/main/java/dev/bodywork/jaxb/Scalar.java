package dev.bodywork.jaxb;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.TextForm;
import jakarta.xml.bind.annotation.XmlEnum;
import jakarta.xml.bind.annotation.XmlEnumValue;
import java.io.File;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.xml.namespace.QName;
import org.glassfish.jaxb.runtime.api.AccessorException;
import org.glassfish.jaxb.runtime.v2.model.impl.RuntimeBuiltinLeafInfoImpl;
import org.glassfish.jaxb.runtime.v2.runtime.Transducer;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** A Java type that XML holds as text. */
final class Scalar {
  private static final Set<Class<?>> MAY_BE_BLANK =
      Set.of(String.class, byte[].class, URI.class, File.class);
  private static final Set<Class<?>> BLANK_BECOMES_ZERO =
      Set.of(Integer.class, Short.class, Byte.class, Character.class);

  private final Class<?> type;
  private final UnaryOperator<String> syntax;
  private final @Nullable Scalar literals;
  private final Map<Object, Object> constantOf = new HashMap<>();
  private final Map<Object, String> literalOf = new HashMap<>();

  Scalar(Class<?> declared) {
    type = MethodType.methodType(declared).wrap().returnType();
    syntax = Syntax.of(type);
    XmlEnum base = type.getAnnotation(XmlEnum.class);
    literals = type.isEnum() ? new Scalar(base == null ? String.class : base.value()) : null;
    if (hasKnownConstants()) {
      for (Object constant : type.getEnumConstants()) {
        String literal = literal((Enum<?>) constant);
        constantOf.put(requireNonNull(requireNonNull(literals).parse(literal)), constant);
        literalOf.put(constant, literal);
      }
    }
  }

  /** Whether {@link #parse} and {@link #print} take the type. A QName needs its document. */
  static boolean isText(Class<?> type) {
    return type.isEnum()
        ? new Scalar(type).hasKnownConstants()
        : TextAdapter.of(type) != null
            || (type != QName.class && RuntimeBuiltinLeafInfoImpl.LEAVES.containsKey(type));
  }

  boolean isString() {
    return type == String.class;
  }

  /** Whether the text stands for no value. */
  boolean isAbsent(String text) {
    return text.isBlank() && !MAY_BE_BLANK.contains(type) && (literals == null || !names(text));
  }

  /**
   * The text in a form that JAXB reads right.
   *
   * @throws IllegalArgumentException if it is no value of this type
   */
  String checked(String text, boolean anyConstant) {
    if (isAbsent(text) && !BLANK_BECOMES_ZERO.contains(type)) {
      return "";
    } else if (literals == null || !hasKnownConstants()) {
      return syntax.apply(text);
    }
    String literal = literals.checked(text, anyConstant);
    if (names(literal)) {
      return literal;
    } else if (anyConstant || names(literal.trim())) {
      return literal.trim();
    }
    throw new IllegalArgumentException(
        ("%s is no constant of %s. Add it, or read such values as null with"
                + " JaxbCodec.withUnknownConstantsAsNull()")
            .formatted(TextForm.quote(text), type.getSimpleName()));
  }

  /** The value of a text that was {@link #checked}. */
  @Nullable Object parse(String text) {
    if (literals != null) {
      return constantOf.get(literals.parse(text));
    } else if (isAbsent(text)) {
      return null;
    }
    try {
      return isOurs() ? form().parse(text.strip()) : transducer().parse(text);
    } catch (AccessorException | SAXException e) {
      throw new IllegalArgumentException(e);
    }
  }

  String print(Object value) throws AccessorException {
    if (literals != null) {
      return requireNonNull(literalOf.get(value));
    }
    return isOurs() ? form().format(value) : transducer().print(value).toString();
  }

  private boolean names(String literal) {
    return constantOf.containsKey(requireNonNull(literals).parse(literal));
  }

  private boolean hasKnownConstants() {
    return literals != null && literals.type != QName.class;
  }

  private boolean isOurs() {
    return TextAdapter.of(type) != null;
  }

  private TextForm form() {
    return requireNonNull(TextForm.of(type));
  }

  private Transducer<Object> transducer() {
    return requireNonNull(RuntimeBuiltinLeafInfoImpl.LEAVES.get(type)).getTransducer();
  }

  private static String literal(Enum<?> constant) {
    try {
      Field field = constant.getDeclaringClass().getField(constant.name());
      XmlEnumValue renamed = field.getAnnotation(XmlEnumValue.class);
      return renamed == null ? constant.name() : renamed.value();
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
  }
}
