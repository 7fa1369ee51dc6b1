package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonClass;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Union;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an object of a GraphQL union as the member that it names. */
final class UnionReader extends JsonAdapter<Object> {
  private final Moshi moshi;
  private final Union union;
  private final Type base;
  private final @Nullable JsonAdapter<Object> stock;

  /** Comes after the user's adapters, and leaves alone an abstract type with a generated one. */
  static final class Factory implements JsonAdapter.Factory {
    @Override
    public @Nullable JsonAdapter<?> create(
        Type type, Set<? extends Annotation> qualifiers, Moshi moshi) {
      Class<?> raw = Generics.raw(type);
      Union union = qualifiers.isEmpty() ? Union.of(raw) : null;
      if (union == null || (union.isAbstract() && raw.isAnnotationPresent(JsonClass.class))) {
        return null;
      }
      return new UnionReader(
          moshi,
          union,
          type,
          union.isAbstract() ? null : moshi.nextAdapter(this, type, qualifiers));
    }
  }

  private UnionReader(Moshi moshi, Union union, Type base, @Nullable JsonAdapter<Object> stock) {
    this.moshi = moshi;
    this.union = union;
    this.base = base;
    this.stock = stock;
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object value) {
    throw new UnsupportedOperationException("Only replies are read as unions.");
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    if (in.peek() == JsonReader.Token.NULL) {
      return in.nextNull();
    }
    Type member = union.member(base, typename(in.peekJson()));
    Object only = union.onlyInstance(member);
    if (only != null) {
      in.skipValue();
      return only;
    }
    JsonAdapter<Object> reader = moshi.adapter(member);
    return (reader instanceof UnionReader own && own.stock != null ? own.stock : reader)
        .fromJson(in);
  }

  private static @Nullable String typename(JsonReader ahead) throws IOException {
    ahead.setFailOnUnknown(false);
    ahead.beginObject();
    while (ahead.hasNext()) {
      if (ahead.nextName().equals(Union.TYPENAME) && ahead.peek() == JsonReader.Token.STRING) {
        return ahead.nextString();
      }
      ahead.skipValue();
    }
    return null;
  }
}
