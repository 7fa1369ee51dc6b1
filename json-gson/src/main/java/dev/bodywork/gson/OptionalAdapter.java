package dev.bodywork.gson;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.JsonNullables;
import dev.bodywork.json.internal.OptionalKind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An optional as its value, and an empty one as an explicit null. */
final class OptionalAdapter extends TypeAdapter<Object> {
  private final OptionalKind kind;
  private final TypeAdapter<Object> values;

  OptionalAdapter(OptionalKind kind, TypeAdapter<Object> values) {
    this.kind = kind;
    this.values = values;
  }

  @Override
  public void write(JsonWriter out, @Nullable Object optional) throws IOException {
    if (optional == null || JsonNullables.isUndefined(optional)) {
      out.nullValue();
    } else {
      values.write(out, OptionalKind.unwrap(optional));
    }
  }

  @Override
  public Object read(JsonReader in) throws IOException {
    return kind.wrap(values.read(in));
  }
}
