package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Faults;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map that keeps its null values, has keys of any scalar type, and takes a repeated key. */
final class MapAdapter extends TypeAdapter<Object> {
  private final Supplier<Map<Object, @Nullable Object>> maker;
  private final boolean keysAreText;
  private final TypeAdapter<Object> keys;
  private final TypeAdapter<Object> values;

  MapAdapter(Gson gson, Type type) {
    Type keyType = Generics.argument(type, Map.class, 0);
    this.maker = Containers.map(type);
    this.keysAreText = keyType == String.class || keyType == Object.class;
    this.keys = new RuntimeTypeAdapter(gson, keyType);
    this.values = new RuntimeTypeAdapter(gson, Generics.argument(type, Map.class, 1));
  }

  @Override
  public void write(JsonWriter out, @Nullable Object map) throws IOException {
    if (map == null) {
      out.nullValue();
      return;
    }
    out.beginObject();
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
      out.name(entry.getKey() instanceof String name ? name : nameOf(entry.getKey()));
      values.write(out, entry.getValue());
    }
    out.endObject();
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    if (in.peek() == JsonToken.NULL) {
      in.nextNull();
      return null;
    }
    Map<Object, @Nullable Object> map = maker.get();
    in.beginObject();
    while (in.hasNext()) {
      String name = in.nextName();
      map.put(keysAreText ? name : keys.fromJsonTree(new JsonPrimitive(name)), values.read(in));
    }
    in.endObject();
    return map;
  }

  private String nameOf(@Nullable Object key) {
    JsonElement name = keys.toJsonTree(key);
    if (!name.isJsonPrimitive()) {
      throw Faults.key(key);
    }
    return name.getAsString();
  }
}
