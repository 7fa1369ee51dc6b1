package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** An array as Moshi has it, with a {@link Spill} between the elements. */
final class ArrayAdapter extends JsonAdapter<Object> {
  private final JsonAdapter<Object> stock;
  private final JsonAdapter<Object> elements;

  ArrayAdapter(JsonAdapter<Object> stock, JsonAdapter<Object> elements) {
    this.stock = stock;
    this.elements = elements;
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object array) throws IOException {
    Spill spill = Spill.of(out);
    int length = Array.getLength(array);
    out.beginArray();
    for (int i = 0; i < length; i++) {
      elements.toJson(out, Array.get(array, i));
      spill.ifLarge();
    }
    out.endArray();
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    return stock.fromJson(in);
  }
}
