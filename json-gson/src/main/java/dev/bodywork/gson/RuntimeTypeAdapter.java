package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * What a map or an optional holds: written by its runtime type unless the user has an adapter for
 * the declared one, and kept when null.
 */
final class RuntimeTypeAdapter extends TypeAdapter<Object> {
  private final Gson gson;
  private final Type type;
  private final Class<?> raw;
  private final TypeAdapter<Object> declared;

  RuntimeTypeAdapter(Gson gson, Type type) {
    this.gson = gson;
    this.type = type;
    this.raw = Generics.raw(type);
    this.declared = Defaults.adapter(gson, type);
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null || value instanceof JsonElement) {
      boolean before = out.getSerializeNulls();
      out.setSerializeNulls(true);
      gson.getAdapter(JsonElement.class).write(out, (JsonElement) value);
      out.setSerializeNulls(before);
    } else if (value.getClass() == raw || !Defaults.isReflective(Defaults.adapter(gson, type))) {
      declared.write(out, value);
    } else {
      Defaults.adapter(gson, Generics.runtime(type, value)).write(out, value);
    }
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    return declared.read(in);
  }
}
