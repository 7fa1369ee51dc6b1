package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A Kotlin value class as what it holds, which is how Gson finds it in a field. */
final class ValueClassAdapter extends TypeAdapter<Object> {
  private final KotlinClass kotlin;
  private final TypeAdapter<Object> held;
  private final Class<?> raw;

  ValueClassAdapter(Gson gson, Type type, KotlinClass kotlin) {
    this.kotlin = kotlin;
    this.held = new RuntimeTypeAdapter(gson, kotlin.valueType(type));
    this.raw = Generics.raw(type);
  }

  static IllegalArgumentException unsigned(String what) {
    return new IllegalArgumentException(
        "Gson holds the unsigned %s as a signed number, and this one would change. Use a wider signed type"
            .formatted(what));
  }

  @Override
  public void write(JsonWriter out, Object value) throws IOException {
    held.write(out, withRightSign(kotlin.unbox(value)));
  }

  @Override
  public Object read(JsonReader in) throws IOException {
    return kotlin.box(withRightSign(held.read(in)));
  }

  private @Nullable Object withRightSign(@Nullable Object value) {
    if (raw.getName().startsWith("kotlin.U")
        && value instanceof Number number
        && number.longValue() < 0) {
      throw unsigned(raw.getSimpleName());
    }
    return value;
  }
}
