package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Faults;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map of any class. It keeps null values, has keys of any scalar type, and takes repeats. */
final class MapAdapter extends JsonAdapter<Object> {
  private final Supplier<Map<Object, @Nullable Object>> maker;
  private final boolean keysAreText;
  private final JsonAdapter<Object> keys;
  private final JsonAdapter<Object> values;

  MapAdapter(Moshi moshi, Type type) {
    Type keyType = Generics.argument(type, Map.class, 0);
    this.maker = Containers.map(type);
    this.keysAreText = keyType == String.class || keyType == Object.class;
    this.keys = moshi.adapter(keyType);
    this.values = moshi.adapter(Generics.argument(type, Map.class, 1));
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object map) throws IOException {
    Spill spill = Spill.of(out);
    out.beginObject();
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) requireNonNull(map)).entrySet()) {
      out.name(nameOf(entry.getKey()));
      Defaults.writeKeepingNull(out, values, entry.getValue());
      spill.ifLarge();
    }
    out.endObject();
  }

  @Override
  public Object fromJson(JsonReader in) throws IOException {
    Map<Object, @Nullable Object> map = maker.get();
    in.beginObject();
    while (in.hasNext()) {
      String name = in.nextName();
      map.put(keysAreText ? name : keys.fromJsonValue(name), values.fromJson(in));
    }
    in.endObject();
    return map;
  }

  private String nameOf(@Nullable Object key) {
    Object name = key == null || key instanceof String ? key : keys.toJsonValue(key);
    if (name == null
        || name instanceof Map<?, ?>
        || name instanceof List<?>
        || !StringAdapter.isWellFormed(name.toString())) {
      throw Faults.key(key);
    }
    return name.toString();
  }
}
