package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.OptionalKind;
import dev.bodywork.json.internal.RecordShape;
import dev.bodywork.json.internal.Sequences;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The adapters that bring Moshi in line with the other libraries. The user's come before them. */
final class Defaults implements JsonAdapter.Factory {
  /** A type that only these defaults have an adapter for. */
  private interface Mark {}

  private Defaults() {}

  static Moshi.Builder builder() {
    return new Moshi.Builder().addLast(new Defaults());
  }

  /** Whether the instance came from {@link #builder}. */
  static boolean areIn(Moshi moshi) {
    try {
      return moshi.adapter((Type) Mark.class) instanceof RuntimeTypeAdapter;
    } catch (IllegalArgumentException none) {
      return false;
    }
  }

  @Override
  public @Nullable JsonAdapter<?> create(
      Type type, Set<? extends Annotation> qualifiers, Moshi moshi) {
    Class<?> raw = Generics.raw(type);
    if (!qualifiers.isEmpty() || Faults.binaryKind(raw) != null) {
      return null;
    }
    if (type instanceof TypeVariable<?>) {
      return moshi.adapter(raw);
    }
    Supplier<JsonAdapter<Object>> stock = () -> moshi.nextAdapter(this, type, qualifiers);
    JsonAdapter<Object> scalar = ScalarAdapter.of(raw, stock);
    if (scalar != null) {
      return scalar;
    }
    OptionalKind optional = OptionalKind.of(raw);
    if (optional != null) {
      return new OptionalAdapter(optional, moshi.adapter(optional.valueType(type)));
    }
    if (Map.class.isAssignableFrom(raw)) {
      return new MapAdapter(moshi, type).nullSafe();
    }
    if (raw.isArray()) {
      return new ArrayAdapter(stock.get(), moshi.adapter(requireNonNull(Generics.element(type))))
          .nullSafe();
    }
    if (Sequences.isComputed(raw)) {
      throw Faults.computed(raw);
    }
    if (raw.isEnum()) {
      return null;
    }
    if (Sequences.isSequence(raw)) {
      return new CollectionAdapter(moshi, type).nullSafe();
    }
    if (RecordShape.describes(raw)) {
      return new RecordAdapter(moshi, type);
    }
    return Modifier.isFinal(raw.getModifiers()) ? null : new RuntimeTypeAdapter(moshi, type, stock);
  }

  /** Writes a value, or a null that stays though null properties are left out. */
  static void writeKeepingNull(JsonWriter out, JsonAdapter<Object> adapter, @Nullable Object value)
      throws IOException {
    if (value != null) {
      adapter.toJson(out, value);
      return;
    }
    boolean before = out.getSerializeNulls();
    out.setSerializeNulls(true);
    out.nullValue();
    out.setSerializeNulls(before);
  }
}
