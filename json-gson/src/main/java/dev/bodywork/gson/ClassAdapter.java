package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops silent losses in Gson's reflective adapter. It leaves out a field that refers to its own
 * object, the null members of a tree in a field, and the fields of a subclass where the declared
 * type is generic.
 */
final class ClassAdapter extends TypeAdapter<Object> {
  private final TypeAdapter<Object> stock;
  private final Gson gson;
  private final Type type;
  private final Class<?> raw;
  private final List<Field> atRisk;

  private ClassAdapter(TypeAdapter<Object> stock, Gson gson, Type type, List<Field> atRisk) {
    this.stock = stock;
    this.gson = gson;
    this.type = type;
    this.raw = Generics.raw(type);
    this.atRisk = atRisk;
  }

  /** Gson prefers any other adapter to a reflective one, so only classes at risk are wrapped. */
  static TypeAdapter<Object> around(TypeAdapter<Object> stock, Gson gson, Type type) {
    if (!Defaults.isReflective(stock)) {
      return stock;
    }
    Class<?> raw = Generics.raw(type);
    List<Field> atRisk =
        Member.fieldsOf(raw).stream()
            .filter(field -> !Modifier.isTransient(field.getModifiers()))
            .filter(
                field -> ElementsAdapter.mayBeTree(field.getType()) || mayBeSelf(gson, field, raw))
            .filter(Field::trySetAccessible)
            .toList();
    boolean mayBeSubclass =
        type instanceof ParameterizedType && !Modifier.isFinal(raw.getModifiers());
    return mayBeSubclass || (!atRisk.isEmpty() && !inheritsAdapter(gson, raw))
        ? new ClassAdapter(stock, gson, type, atRisk)
        : stock;
  }

  /** Whether the user has an adapter for a supertype, which a wrapper here would displace. */
  private static boolean inheritsAdapter(Gson gson, Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> !Generics.isPlatform(parent))
        .anyMatch(
            parent ->
                !Defaults.isReflective(gson.getAdapter(parent)) || inheritsAdapter(gson, parent));
  }

  private static boolean mayBeSelf(Gson gson, Field field, Class<?> owner) {
    Class<?> held = field.getType();
    return held.isAssignableFrom(owner)
        && (held == owner || Defaults.isReflective(gson.getAdapter(held)));
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value != null && value.getClass() != raw) {
      Defaults.adapter(gson, Generics.runtime(type, value)).write(out, value);
      return;
    }
    Set<String> trees = new HashSet<>();
    for (Field field : atRisk) {
      Object held = value == null ? null : get(field, value);
      if (held instanceof JsonElement) {
        trees.add(Fields.names(gson, field).get(0));
      } else if (held != null && held == value) {
        throw new IOException("the value is cyclic: its field " + field.getName() + " is itself");
      }
    }
    if (!trees.isEmpty() && out instanceof LimitedWriter ours) {
      ours.keepNullsIn(trees);
    }
    stock.write(out, value);
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    return stock.read(in);
  }

  private static @Nullable Object get(Field field, Object value) {
    try {
      return field.get(value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("The field was made accessible.", e);
    }
  }
}
