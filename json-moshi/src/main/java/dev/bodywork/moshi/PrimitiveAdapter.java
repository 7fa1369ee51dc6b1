package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.RecordShape;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.util.Map;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** The common primitives and their boxes, read exactly and in one step. A null one is zero. */
final class PrimitiveAdapter extends JsonAdapter<Object> {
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
          long.class,
          Kind.LONG,
          double.class,
          Kind.DOUBLE,
          boolean.class,
          Kind.BOOLEAN);

  private final Kind kind;
  private final @Nullable Object forNull;

  private PrimitiveAdapter(Kind kind, Class<?> type) {
    this.kind = kind;
    this.forNull = RecordShape.absent(type);
  }

  static @Nullable JsonAdapter<Object> of(Class<?> type) {
    Kind kind = KINDS.get(MethodType.methodType(type).unwrap().returnType());
    return kind == null ? null : new PrimitiveAdapter(kind, type);
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
      return;
    }
    switch (kind) {
      case INT, LONG -> out.value(((Number) value).longValue());
      case DOUBLE -> out.value((double) Numbers.requireFinite(value));
      case BOOLEAN -> out.value((boolean) value);
    }
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    JsonReader.Token token = in.peek();
    if (token == JsonReader.Token.NULL) {
      in.nextNull();
      return forNull;
    }
    Buffer text = token == JsonReader.Token.NUMBER ? in.tag(Buffer.class) : null;
    // Moshi would round through a double any whole number that it has not parsed in peeking.
    return switch (kind) {
      case INT -> Shortcuts.isParsed(text) ? (Number) in.nextInt() : Numbers.toInt(in.nextString());
      case LONG ->
          Shortcuts.isParsed(text) ? (Number) in.nextLong() : Numbers.toLong(in.nextString());
      case DOUBLE -> Shortcuts.nextDouble(in, text);
      case BOOLEAN ->
          token == JsonReader.Token.STRING
              ? TextForm.parseBoolean(in.nextString())
              : in.nextBoolean();
    };
  }
}
