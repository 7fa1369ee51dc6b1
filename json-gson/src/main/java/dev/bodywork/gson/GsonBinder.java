package dev.bodywork.gson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.LongStrings;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Gson that is read strictly, unless it was made lenient, and within the limit of nesting. */
final class GsonBinder implements Binder {
  private final Gson gson;
  private final Gson writing;
  private final int depth;

  GsonBinder(Gson original, int depth) {
    this.gson =
        original.newBuilder().registerTypeAdapterFactory(new BinaryGuard(original)).create();
    this.writing = Defaults.forWriting(gson);
    this.depth = depth;
  }

  @Override
  public ValueWriter writer(Type type) {
    TypeAdapter<Object> adapter = new RuntimeTypeAdapter(writing, type);
    return (value, out) -> {
      try (Writer text = new Utf8Writer(out)) {
        adapter.write(new LimitedWriter(gson, text, depth), value);
      }
    };
  }

  @Override
  public ValueReader reader(Type type) {
    TypeAdapter<Object> adapter = Defaults.adapter(gson, type);
    return new ValueReader() {
      @Override
      public @Nullable Object read(InputStream in) throws IOException {
        return parse(adapter, gson.newJsonReader(new InputStreamReader(in, UTF_8)));
      }

      @Override
      public @Nullable Object readLarge(LongStrings text) throws IOException {
        return parse(adapter, new LongStringReader(gson, text));
      }

      @Override
      public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
        return parse(adapter, gson.newJsonReader(new Utf8Reader(bytes, offset, length)));
      }
    };
  }

  @Override
  public Binder withUnions() {
    return new GsonBinder(
        gson.newBuilder().registerTypeAdapterFactory(new UnionReader.Factory()).create(), depth);
  }

  @Override
  public @Nullable List<Member> membersRead(Type type) {
    return Fields.of(gson, type);
  }

  private @Nullable Object parse(TypeAdapter<Object> adapter, JsonReader in) throws IOException {
    if (in.getStrictness() != Strictness.LENIENT) {
      in.setStrictness(Strictness.STRICT);
    }
    in.setNestingLimit(depth);
    Object value;
    try {
      value = adapter.read(in);
    } catch (MalformedJsonException | EOFException | RuntimeException e) {
      throw reword(e, in);
    }
    if (!isAtEnd(in)) {
      throw Faults.trailingText(position(in));
    }
    return value;
  }

  private static boolean isAtEnd(JsonReader in) throws IOException {
    try {
      return in.peek() == JsonToken.END_DOCUMENT;
    } catch (MalformedJsonException e) {
      return false;
    }
  }

  private IOException reword(Exception failure, JsonReader in) {
    Throwable cause = failure.getCause();
    Throwable telling =
        cause != null && cause.toString().equals(failure.getMessage()) ? cause : failure;
    String message = String.valueOf(telling.getMessage());
    if (message.startsWith("Nesting limit")) {
      return Faults.tooDeep(depth);
    }
    if (cause != null && message.startsWith("Failed to invoke constructor")) {
      message = "the record's constructor threw " + cause;
    }
    return Faults.reword(message, message.contains(" at line ") ? "" : position(in), failure);
  }

  /** Gson gives the line and column in no other way. */
  private static String position(JsonReader in) {
    String description = in.toString();
    return description.substring(description.indexOf("line "));
  }
}
