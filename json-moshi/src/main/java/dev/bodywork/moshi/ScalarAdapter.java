package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Strings, dates and the rarer numbers: what Moshi lacks, or would change without a word. */
final class ScalarAdapter extends JsonAdapter<Object> {
  private final Read read;
  private final Write write;
  private final @Nullable Object forNull;

  private interface Read {
    @Nullable Object from(JsonReader in) throws IOException;
  }

  private interface Write {
    void to(JsonWriter out, Object value) throws IOException;
  }

  private ScalarAdapter(Class<?> type, Read read, Write write) {
    this.read = read;
    this.write = write;
    this.forNull = RecordShape.absent(type);
  }

  static @Nullable JsonAdapter<Object> of(Class<?> type, Supplier<JsonAdapter<Object>> stock) {
    TextForm form = TextForm.of(type);
    if (form != null) {
      return new ScalarAdapter(
          type,
          in -> form.parse(Shortcuts.nextString(in)),
          (out, value) -> out.value(form.format(value)));
    }
    if (type == String.class) {
      return new StringAdapter();
    }
    JsonAdapter<Object> primitive = PrimitiveAdapter.of(type);
    if (primitive != null) {
      return primitive;
    }
    if (type == char.class || type == Character.class) {
      return new ScalarAdapter(
          type, stock.get()::fromJson, (out, value) -> StringAdapter.write(out, value.toString()));
    }
    if (type == float.class || type == Float.class) {
      return new ScalarAdapter(
          type,
          stock.get()::fromJson,
          (out, value) -> out.value((Number) Numbers.requireFinite(value)));
    }
    Read number = numberReader(type);
    return number == null
        ? null
        : new ScalarAdapter(type, number, (out, value) -> out.value((Number) value));
  }

  private static @Nullable Read numberReader(Class<?> type) {
    if (type == BigDecimal.class) {
      return in -> Numbers.decimal(in.nextString());
    } else if (type == Number.class) {
      return in -> Numbers.untyped(in.nextString());
    }
    Function<String, Number> whole = Numbers.whole(type);
    return whole == null ? null : in -> whole.apply(in.nextString());
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
    } else {
      write.to(out, value);
    }
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    if (in.peek() != JsonReader.Token.NULL) {
      return read.from(in);
    }
    in.nextNull();
    return forNull;
  }
}
