package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import dev.bodywork.internal.model.JsonNullables;
import dev.bodywork.json.internal.OptionalKind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An optional as its value, and an empty one as an explicit null. */
final class OptionalAdapter extends JsonAdapter<Object> {
  private final OptionalKind kind;
  private final JsonAdapter<Object> values;

  OptionalAdapter(OptionalKind kind, JsonAdapter<Object> values) {
    this.kind = kind;
    this.values = values.nullSafe();
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object optional) throws IOException {
    if (optional == null || JsonNullables.isUndefined(optional)) {
      out.nullValue();
    } else {
      Defaults.writeKeepingNull(out, values, OptionalKind.unwrap(optional));
    }
  }

  @Override
  public Object fromJson(JsonReader in) throws IOException {
    return kind.wrap(values.fromJson(in));
  }
}
