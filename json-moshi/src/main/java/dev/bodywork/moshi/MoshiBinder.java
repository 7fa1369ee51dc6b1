package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonEncodingException;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Structure;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import okio.Buffer;
import okio.BufferedSink;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** A Moshi with the limit of nesting, whose input is checked for what it would let through. */
final class MoshiBinder implements Binder {
  /** Moshi has no way to raise this. */
  private static final int DEEPEST = 255;

  private final Moshi moshi;
  private final int depth;
  private final boolean spills;

  MoshiBinder(Moshi original, int depth) {
    this.moshi = original.newBuilder().addLast(new BinaryGuard()).build();
    this.depth = depth;
    this.spills = moshi.adapter((Type) String.class) instanceof StringAdapter;
  }

  @Override
  public ValueWriter writer(Type type) {
    JsonAdapter<Object> adapter = moshi.adapter(type);
    return (value, out) -> write(adapter, value, out);
  }

  /** Levels beyond the limit are used up beforehand, so that Moshi's own count enforces it. */
  private void write(JsonAdapter<Object> adapter, Object value, OutputStream out)
      throws IOException {
    Buffer text = new Buffer();
    BufferedSink sink = spills ? text : Okio.buffer(Okio.sink(out));
    JsonWriter writer = JsonWriter.of(sink);
    writer.setTag(Spill.class, new Spill(text, out));
    int spare = Math.max(DEEPEST - depth, 0);
    for (int i = 0; i < spare; i++) {
      writer.beginArray();
    }
    sink.getBuffer().clear();
    try {
      adapter.toJson(writer, value);
    } catch (RuntimeException e) {
      throw reword(e, "path " + writer.getPath().replaceFirst("(\\[\\d+]){" + spare + "}", ""));
    }
    sink.getBuffer().writeTo(out);
  }

  @Override
  public ValueReader reader(Type type) {
    JsonAdapter<Object> adapter = moshi.adapter(type);
    return new ValueReader() {
      @Override
      public @Nullable Object read(InputStream in) throws IOException {
        return parse(adapter, new Buffer().readFrom(new Structure(depth).checking(in)));
      }

      @Override
      public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
        new Structure(depth).check(bytes, offset, offset + length);
        return parse(adapter, new Buffer().write(bytes, offset, length));
      }
    };
  }

  private @Nullable Object parse(JsonAdapter<Object> adapter, Buffer text) throws IOException {
    long length = text.size();
    JsonReader in = JsonReader.of(text);
    Object value;
    try {
      value = adapter.fromJson(in);
    } catch (IOException | RuntimeException e) {
      throw reword(e, "offset %s path %s".formatted(length - text.size(), in.getPath()));
    }
    if (!isAtEnd(in)) {
      throw Faults.trailingText("offset " + (length - text.size()));
    }
    return value;
  }

  private static boolean isAtEnd(JsonReader in) throws IOException {
    try {
      return in.peek() == JsonReader.Token.END_DOCUMENT;
    } catch (JsonEncodingException e) {
      return false;
    }
  }

  private IOException reword(Exception failure, String position) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (message.startsWith("Nesting too deep")) {
      return depth <= DEEPEST
          ? Faults.tooDeep(depth)
          : new IOException(
              "the value is cyclic, or past Moshi's own limit of 255 levels", failure);
    }
    int path = message.lastIndexOf(" at path $");
    return Faults.reword(path < 0 ? message : message.substring(0, path), position, failure);
  }
}
