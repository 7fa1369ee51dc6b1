package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Dates, enums and the rarer numbers: what Gson lacks, or would misread without a word. */
final class ScalarAdapter extends TypeAdapter<Object> {

  private final Read read;
  private final Write write;
  private final @Nullable Object forNull;

  private interface Read {
    Object from(JsonReader in) throws IOException;
  }

  private interface Write {
    void to(JsonWriter out, Object value) throws IOException;
  }

  private ScalarAdapter(Class<?> type, Read read, Write write) {
    this.read = read;
    this.write = write;
    this.forNull = RecordShape.absent(type);
  }

  static @Nullable TypeAdapter<Object> of(Class<?> type, Supplier<TypeAdapter<Object>> stock) {
    TextForm form = TextForm.of(type);
    if (form != null) {
      if (Date.class.isAssignableFrom(type) && hasDateFormat(stock.get())) {
        return stock.get();
      }
      return new ScalarAdapter(
          type, in -> form.parse(in.nextString()), (out, value) -> out.value(form.format(value)));
    }

    TypeAdapter<Object> primitive = PrimitiveAdapter.of(type, stock);
    if (primitive != null) {
      return primitive;
    }
    if (type == float.class || type == Float.class) {
      TypeAdapter<Object> number = stock.get();
      return new ScalarAdapter(
          type,
          in -> Numbers.inRange(number.read(in)),
          (out, value) -> writeFinite(out, value, number));
    }
    Read read = reader(type, stock);
    return read == null ? null : new ScalarAdapter(type, read, stock.get()::write);
  }

  /** Gson's adapter for dates names its pattern, and that is all there is to go by. */
  private static boolean hasDateFormat(TypeAdapter<Object> stock) {
    String described = stock.toString();
    return described.startsWith("DefaultDateTypeAdapter(")
        && !described.equals(new Gson().getAdapter(Date.class).toString());
  }

  private static @Nullable Read reader(Class<?> type, Supplier<TypeAdapter<Object>> stock) {
    if (type == char.class) {
      return stock.get()::read;
    }

    if (type.isEnum()) {
      return constants(type, stock.get());
    }
    Function<String, Number> whole = Numbers.whole(type);
    return whole == null ? null : in -> whole.apply(in.nextString());
  }

  /** Gson reads an unknown constant as null. */
  private static Read constants(Class<?> type, TypeAdapter<Object> stock) {
    Map<String, Object> known = new ConcurrentHashMap<>();
    return in -> {
      String name = in.nextString();
      Object constant = known.get(name);
      if (constant == null) {
        constant = known.computeIfAbsent(name, key -> stock.fromJsonTree(new JsonPrimitive(key)));
      }
      if (constant == null) {
        throw new IllegalArgumentException(
            "%s is not a constant of %s".formatted(TextForm.quote(name), type.getSimpleName()));
      }
      return constant;
    };
  }

  private static void writeFinite(JsonWriter out, Object value, TypeAdapter<Object> stock)
      throws IOException {
    Numbers.requireFinite(value);
    stock.write(out, value);
  }

  @Override
  public void write(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
    } else {
      write.to(out, value);
    }
  }

  @Override
  public @Nullable Object read(JsonReader in) throws IOException {
    if (in.peek() != JsonToken.NULL) {
      return read.from(in);
    }
    in.nextNull();
    return forNull;
  }
}
