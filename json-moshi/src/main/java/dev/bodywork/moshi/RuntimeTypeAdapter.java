package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Numbers;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A type that can have subtypes. It is written by the runtime type, whose own fields Moshi would
 * leave out. {@code Object} is read as maps, lists and exact numbers.
 */
final class RuntimeTypeAdapter extends JsonAdapter<Object> {
  private final Moshi moshi;
  private final Type type;
  private final Class<?> raw;
  private final Supplier<JsonAdapter<Object>> stock;
  private final Map<Class<?>, JsonAdapter<Object>> byClass = new ConcurrentHashMap<>();

  /** Moshi's adapter is asked for only when it is needed, as an abstract type may have none. */
  RuntimeTypeAdapter(Moshi moshi, Type type, Supplier<JsonAdapter<Object>> stock) {
    this.moshi = moshi;
    this.type = type;
    this.raw = Generics.raw(type);
    this.stock = stock;
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
      return;
    }
    JsonAdapter<Object> adapter = byClass.get(value.getClass());
    if (adapter == null) {
      Type runtime = Generics.runtime(type, value);
      adapter = Generics.raw(runtime) == raw ? stock.get() : moshi.adapter(runtime);
      byClass.put(value.getClass(), adapter);
    }
    adapter.toJson(out, value);
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    if (raw == Object.class || in.peek() == JsonReader.Token.NULL) {
      return untyped(in);
    }
    return declared().fromJson(in);
  }

  /** The adapter for the declared class itself. */
  JsonAdapter<Object> declared() {
    JsonAdapter<Object> adapter = byClass.get(raw);
    if (adapter == null) {
      adapter = stock.get();
      byClass.put(raw, adapter);
    }
    return adapter;
  }

  private static @Nullable Object untyped(JsonReader in) throws IOException {
    switch (in.peek()) {
      case BEGIN_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        in.beginArray();
        while (in.hasNext()) {
          list.add(untyped(in));
        }
        in.endArray();
        return list;
      }
      case BEGIN_OBJECT -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        in.beginObject();
        while (in.hasNext()) {
          map.put(in.nextName(), untyped(in));
        }
        in.endObject();
        return map;
      }
      case STRING -> {
        return Shortcuts.nextString(in);
      }
      case NUMBER -> {
        return Numbers.untyped(in.nextString());
      }
      default -> {
        return in.readJsonValue();
      }
    }
  }
}
