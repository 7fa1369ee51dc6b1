package dev.bodywork.form.internal;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.internal.model.Property;
import feign.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A property that is part of a form.
 *
 * @param name on the wire
 * @param names all that a reply may call it, best first
 * @param property in Java
 * @param boxing the value class that has the text, if the property holds only its content
 * @param format of this property alone
 */
public record NamedProperty(
    String name,
    List<String> names,
    Property property,
    @Nullable Class<?> boxing,
    @Nullable Function<Object, String> format) {

  /** Its type within {@code owner}, which may have generic arguments. */
  public Type typeIn(Type owner) {
    return boxing != null ? boxing : Types.resolve(owner, Generics.raw(owner), property.type());
  }

  /** Its value in one object; text, or a list of texts, if it has its own format. */
  public @Nullable Object get(Object owner) {
    Object value = property.get(owner);
    if (value != null && boxing != null) {
      value = requireNonNull(KotlinClass.of(boxing)).box(value);
    }
    try {
      return format == null ? value : formatted(value, format);
    } catch (RuntimeException e) {
      throw FieldException.at(name, e);
    }
  }

  /** What the property holds for a value of its {@linkplain #typeIn type}. */
  public @Nullable Object bare(@Nullable Object value) {
    return value == null || boxing == null
        ? value
        : requireNonNull(KotlinClass.of(boxing)).unbox(value);
  }

  Class<?> rawType() {
    return boxing != null ? boxing : Generics.raw(property.type());
  }

  private static @Nullable Object formatted(
      @Nullable Object value, Function<Object, String> format) {
    Object present = Holders.present(value);
    if (present == null) {
      return value;
    }
    Iterable<?> elements = Values.isFile(present.getClass()) ? null : Values.iterable(present);
    if (elements == null) {
      return new Scalar<>(Object.class, format, null).write(present);
    }
    List<@Nullable Object> texts = new ArrayList<>();
    elements.forEach(element -> texts.add(formatted(element, format)));
    return texts;
  }
}
