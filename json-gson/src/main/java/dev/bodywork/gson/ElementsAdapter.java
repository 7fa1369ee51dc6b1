package dev.bodywork.gson;

import com.google.gson.JsonElement;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A collection or array that may hold trees, whose null members Gson would leave out. */
final class ElementsAdapter extends TypeAdapter<Object> {
  private final TypeAdapter<Object> stock;
  private final TypeAdapter<Object> elements;

  ElementsAdapter(TypeAdapter<Object> stock, TypeAdapter<Object> elements) {
    this.stock = stock;
    this.elements = elements;
  }

  static boolean mayBeTree(Class<?> type) {
    return type == Object.class || JsonElement.class.isAssignableFrom(type);
  }

  @Override
  public void write(JsonWriter out, @Nullable Object all) throws IOException {
    if (all == null) {
      out.nullValue();
      return;
    }
    out.beginArray();
    for (Object element :
        all instanceof Object[] array ? Arrays.asList(array) : (Iterable<?>) all) {
      elements.write(out, element);
    }
    out.endArray();
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    return stock.read(in);
  }
}
