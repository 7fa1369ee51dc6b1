package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import okio.Buffer;
import okio.BufferedSink;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** A Moshi with the limit of nesting. */
final class MoshiBinder implements Binder {
  private final Moshi moshi;
  private final Nesting nesting;
  private final boolean isDefault;
  private final boolean spills;

  /** Only the default Moshi reads within spare levels, as a user's adapter could see their path. */
  MoshiBinder(Moshi original, int depth, boolean isDefault) {
    Moshi.Builder builder = original.newBuilder().addLast(new BinaryGuard());
    this.moshi =
        (Defaults.areIn(original) ? builder.addLast(new KotlinClasses()) : builder).build();
    this.nesting = new Nesting(depth);
    this.isDefault = isDefault;
    this.spills = moshi.adapter((Type) String.class) instanceof StringAdapter;
  }

  @Override
  public ValueWriter writer(Type type) {
    JsonAdapter<Object> adapter = moshi.adapter(type);
    return (value, out) -> write(adapter, value, out);
  }

  private void write(JsonAdapter<Object> adapter, Object value, OutputStream out)
      throws IOException {
    Buffer text = new Buffer();
    BufferedSink sink = spills ? text : Okio.buffer(Okio.sink(out));
    JsonWriter writer = JsonWriter.of(sink);
    writer.setTag(Spill.class, new Spill(text, out));
    int spare = nesting.spare();
    for (int i = 0; i < spare; i++) {
      writer.beginArray();
    }
    sink.getBuffer().clear();
    try {
      adapter.toJson(writer, value);
    } catch (RuntimeException e) {
      throw nesting.reword(
          e, "path " + writer.getPath().replaceFirst("(\\[\\d+]){" + spare + "}", ""));
    }
    sink.getBuffer().writeTo(out);
  }

  @Override
  public Binder withUnions() {
    return new MoshiBinder(
        moshi.newBuilder().add(new UnionReader.Factory()).build(), nesting.limit(), isDefault);
  }

  @Override
  public @Nullable List<Member> membersRead(Type type) {
    return Fields.of(moshi, type);
  }

  @Override
  public ValueReader reader(Type type) {
    return new MoshiReader(moshi.adapter(type), nesting, isDefault);
  }
}
