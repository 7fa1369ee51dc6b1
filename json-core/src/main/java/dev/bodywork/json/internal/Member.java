package dev.bodywork.json.internal;

import dev.bodywork.internal.model.Generics;
import feign.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A property as a library binds it.
 *
 * @param name in JSON
 * @param field that holds it, if one is known
 * @param type with its variables resolved
 */
public record Member(String name, @Nullable Field field, Type type) {
  /** The fields that hold an instance's state, a superclass's first. */
  public static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    Class<?> parent = type.getSuperclass();
    if (parent != null && !Generics.isPlatform(parent)) {
      fields.addAll(fieldsOf(parent));
    }
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** A field of a type, under a name. */
  public static Member of(String name, Field field, Type owner) {
    return new Member(
        name, field, Types.resolve(owner, Generics.raw(owner), field.getGenericType()));
  }
}
