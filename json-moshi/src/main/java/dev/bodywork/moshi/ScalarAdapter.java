package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Strings, numbers, booleans and dates: what Moshi lacks, or would change without a word. */
final class ScalarAdapter extends JsonAdapter<Object> {
  private static final Set<Class<?>> FLOATING =
      Set.of(double.class, Double.class, float.class, Float.class);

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
    if (type == boolean.class || type == Boolean.class) {
      return new ScalarAdapter(
          type, ScalarAdapter::readBoolean, (out, value) -> out.value((boolean) value));
    }
    if (type == char.class || type == Character.class) {
      return new ScalarAdapter(
          type, stock.get()::fromJson, (out, value) -> StringAdapter.write(out, value.toString()));
    }
    Read number = numberReader(type, stock);
    Write write = FLOATING.contains(type) ? ScalarAdapter::writeFinite : ScalarAdapter::writeNumber;
    return number == null ? null : new ScalarAdapter(type, number, write);
  }

  private static @Nullable Read numberReader(Class<?> type, Supplier<JsonAdapter<Object>> stock) {
    if (type == int.class || type == Integer.class) {
      return Shortcuts::nextInt;
    } else if (type == long.class || type == Long.class) {
      return Shortcuts::nextLong;
    } else if (type == double.class || type == Double.class) {
      return Shortcuts::nextDouble;
    } else if (FLOATING.contains(type)) {
      return stock.get()::fromJson;
    } else if (type == BigDecimal.class) {
      return in -> Numbers.decimal(in.nextString());
    } else if (type == Number.class) {
      return in -> Numbers.untyped(in.nextString());
    }
    Function<String, Number> whole = Numbers.whole(type);
    return whole == null ? null : in -> whole.apply(in.nextString());
  }

  private static boolean readBoolean(JsonReader in) throws IOException {
    return in.peek() == JsonReader.Token.STRING
        ? TextForm.parseBoolean(in.nextString())
        : in.nextBoolean();
  }

  private static void writeFinite(JsonWriter out, Object value) throws IOException {
    Numbers.requireFinite(value);
    if (value instanceof Double number) {
      out.value(number.doubleValue());
    } else {
      out.value((Number) value);
    }
  }

  private static void writeNumber(JsonWriter out, Object value) throws IOException {
    if (value instanceof Integer || value instanceof Long) {
      out.value(((Number) value).longValue());
    } else {
      out.value((Number) value);
    }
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
