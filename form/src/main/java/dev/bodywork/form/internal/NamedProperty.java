package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import feign.Types;
import java.lang.reflect.Type;

/**
 * A property that is part of a form.
 *
 * @param name on the wire
 * @param property in Java
 */
public record NamedProperty(String name, Property property) {
  /** Its type within {@code owner}, which may have generic arguments. */
  public Type typeIn(Type owner) {
    return Types.resolve(owner, Generics.raw(owner), property.type());
  }
}
