package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Faults;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses files and streams. It comes after the user's adapters. */
final class BinaryGuard implements JsonAdapter.Factory {
  @Override
  public @Nullable JsonAdapter<?> create(
      Type type, Set<? extends Annotation> qualifiers, Moshi moshi) {
    Class<?> kind = Faults.binaryKind(Generics.raw(type));
    if (kind == null) {
      return null;
    }
    if (kind != Generics.raw(type)) {
      return moshi.adapter(kind);
    }
    return new JsonAdapter<Object>() {
      @Override
      public void toJson(JsonWriter out, @Nullable Object value) {
        throw Faults.binary(kind);
      }

      @Override
      public Object fromJson(JsonReader in) {
        throw Faults.binary(kind);
      }
    }.nullSafe();
  }
}
