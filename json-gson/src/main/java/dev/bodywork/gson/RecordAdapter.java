package dev.bodywork.gson;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.json.internal.OptionalKind;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a record an empty optional, and not null, for a property that did not come. */
final class RecordAdapter extends TypeAdapter<Object> {
  private final TypeAdapter<Object> stock;
  private final RecordShape shape;

  private RecordAdapter(TypeAdapter<Object> stock, RecordShape shape) {
    this.stock = stock;
    this.shape = shape;
  }

  static TypeAdapter<Object> around(TypeAdapter<Object> stock, Class<?> type) {
    boolean hasOptional =
        Stream.of(type.getRecordComponents())
            .anyMatch(component -> OptionalKind.of(component.getType()) != null);
    return hasOptional && Defaults.isReflective(stock)
        ? new RecordAdapter(stock, new RecordShape(type))
        : stock;
  }

  @Override
  public void write(JsonWriter out, @Nullable Object record) throws IOException {
    stock.write(out, record);
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    Object record = stock.read(in);
    if (record == null) {
      return null;
    }
    @Nullable Object[] arguments = shape.absentArguments();
    boolean missing = false;
    for (int i = 0; i < arguments.length; i++) {
      Object value = shape.get(record, i);
      if (value != null) {
        arguments[i] = value;
      } else if (arguments[i] != null) {
        missing = true;
      }
    }
    return missing ? shape.make(arguments) : record;
  }
}
