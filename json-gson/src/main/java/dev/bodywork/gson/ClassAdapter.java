package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops two silent losses in Gson's reflective adapter. It leaves out a field that refers to its
 * own object, and the fields of a subclass where the declared type is generic.
 */
final class ClassAdapter extends TypeAdapter<Object> {
  private final TypeAdapter<Object> stock;
  private final Gson gson;
  private final Type type;
  private final Class<?> raw;
  private final List<Field> mayBeSelf;

  private ClassAdapter(TypeAdapter<Object> stock, Gson gson, Type type, List<Field> mayBeSelf) {
    this.stock = stock;
    this.gson = gson;
    this.type = type;
    this.raw = Generics.raw(type);
    this.mayBeSelf = mayBeSelf;
  }

  /** Gson prefers any other adapter to a reflective one, so only classes at risk are wrapped. */
  static TypeAdapter<Object> around(TypeAdapter<Object> stock, Gson gson, Type type) {
    if (!Defaults.isReflective(stock)) {
      return stock;
    }
    Class<?> raw = Generics.raw(type);
    List<Field> mayBeSelf = new ArrayList<>();
    for (Class<?> each = raw; each != null; each = each.getSuperclass()) {
      for (Field field : each.getDeclaredFields()) {
        if (mayBeSelf(gson, field, raw) && field.trySetAccessible()) {
          mayBeSelf.add(field);
        }
      }
    }
    return type instanceof ParameterizedType || !mayBeSelf.isEmpty()
        ? new ClassAdapter(stock, gson, type, mayBeSelf)
        : stock;
  }

  private static boolean mayBeSelf(Gson gson, Field field, Class<?> owner) {
    Class<?> held = field.getType();
    return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
        && !field.isSynthetic()
        && held.isAssignableFrom(owner)
        && (held == owner || held == Object.class || Defaults.isReflective(gson.getAdapter(held)));
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value != null && value.getClass() != raw && type instanceof ParameterizedType) {
      Defaults.adapter(gson, Generics.runtime(type, value)).write(out, value);
      return;
    }
    for (Field field : mayBeSelf) {
      if (value != null && refersToItself(value, field)) {
        throw new IOException("the value is cyclic: its field " + field.getName() + " is itself");
      }
    }
    stock.write(out, value);
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    return stock.read(in);
  }

  private static boolean refersToItself(Object value, Field field) {
    try {
      return field.get(value) == value;
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The field was made accessible.", e);
    }
  }
}
