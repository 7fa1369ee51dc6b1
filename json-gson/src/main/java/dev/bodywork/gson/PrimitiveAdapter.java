package dev.bodywork.gson;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The common primitives and their boxes, read exactly. A null primitive is zero. */
final class PrimitiveAdapter extends TypeAdapter<Object> {
  private enum Kind {
    INT,
    LONG,
    DOUBLE,
    BOOLEAN
  }

  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          int.class,
          Kind.INT,
          Integer.class,
          Kind.INT,
          long.class,
          Kind.LONG,
          Long.class,
          Kind.LONG,
          double.class,
          Kind.DOUBLE,
          Double.class,
          Kind.DOUBLE,
          boolean.class,
          Kind.BOOLEAN,
          Boolean.class,
          Kind.BOOLEAN);

  private final Kind kind;
  private final TypeAdapter<Object> stock;
  private final @Nullable Object forNull;

  private PrimitiveAdapter(Kind kind, Class<?> type, TypeAdapter<Object> stock) {
    this.kind = kind;
    this.stock = stock;
    this.forNull = RecordShape.absent(type);
  }

  static @Nullable TypeAdapter<Object> of(Class<?> type, Supplier<TypeAdapter<Object>> stock) {
    Kind kind = KINDS.get(type);
    return kind == null ? null : new PrimitiveAdapter(kind, type, stock.get());
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value != null && kind == Kind.DOUBLE) {
      Numbers.requireFinite(value);
    }
    stock.write(out, value);
  }

  /** Gson would round a whole number through a double, and take any other string for false. */
  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    JsonToken token = in.peek();
    if (token == JsonToken.NULL) {
      in.nextNull();
      return forNull;
    }
    return switch (kind) {
      case INT -> Numbers.toInt(in.nextString());
      case LONG -> Numbers.toLong(in.nextString());
      case DOUBLE -> in.nextDouble();
      case BOOLEAN ->
          token == JsonToken.STRING ? TextForm.parseBoolean(in.nextString()) : in.nextBoolean();
    };
  }
}
