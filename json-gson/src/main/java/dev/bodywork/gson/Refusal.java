package dev.bodywork.gson;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.util.function.Supplier;

/** The adapter for a type of which only null can be bound. */
final class Refusal extends TypeAdapter<Object> {
  private final Supplier<RuntimeException> error;

  private Refusal(Supplier<RuntimeException> error) {
    this.error = error;
  }

  static TypeAdapter<Object> of(Supplier<RuntimeException> error) {
    return new Refusal(error).nullSafe();
  }

  @Override
  public void write(JsonWriter out, Object value) {
    throw error.get();
  }

  @Override
  public Object read(JsonReader in) {
    throw error.get();
  }
}
