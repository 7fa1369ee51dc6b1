package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonSerializer;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.reflect.TypeToken;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.OptionalKind;
import dev.bodywork.json.internal.RecordShape;
import dev.bodywork.json.internal.Sequences;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings and adapters that bring Gson in line with the other libraries. */
final class Defaults implements TypeAdapterFactory {
  private Defaults() {}

  static GsonBuilder builder() {
    return new GsonBuilder()
        .disableHtmlEscaping()
        .setExclusionStrategies(Fields.LAZY)
        .setStrictness(Strictness.STRICT)
        .setObjectToNumberStrategy(in -> Numbers.untyped(in.nextString()))
        .setNumberToNumberStrategy(in -> Numbers.untyped(in.nextString()))
        .registerTypeAdapterFactory(new Defaults());
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
    Class<?> raw = token.getRawType();
    if (raw.isAnnotationPresent(JsonAdapter.class)) {
      return null;
    }
    Supplier<TypeAdapter<Object>> stock =
        () -> (TypeAdapter<Object>) gson.getDelegateAdapter(this, token);
    TypeAdapter<Object> scalar = ScalarAdapter.of(raw, stock);
    return (TypeAdapter<T>) (scalar != null ? scalar : composite(gson, token.getType(), stock));
  }

  private static @Nullable TypeAdapter<Object> composite(
      Gson gson, Type type, Supplier<TypeAdapter<Object>> stock) {
    Class<?> raw = Generics.raw(type);
    OptionalKind optional = OptionalKind.of(raw);
    if (optional != null) {
      return new OptionalAdapter(optional, new RuntimeTypeAdapter(gson, optional.valueType(type)));
    }
    if (Map.class.isAssignableFrom(raw)) {
      return new MapAdapter(gson, type);
    }
    Type element =
        raw == Iterable.class || !Sequences.isSequence(raw) ? null : Generics.element(type);
    if (element != null && ElementsAdapter.mayBeTree(Generics.raw(element))) {
      return new ElementsAdapter(stock.get(), new RuntimeTypeAdapter(gson, element));
    }
    if (Sequences.isComputed(raw)) {
      return Refusal.of(() -> Faults.computed(raw));
    }
    if (raw.isArray() || Generics.isPlatform(raw)) {
      return null;
    }
    TypeAdapter<Object> adapter = ClassAdapter.around(stock.get(), gson, type);
    if (RecordShape.describes(raw)) {
      return onlyWrites(gson) ? adapter : RecordAdapter.around(adapter, raw);
    }
    KotlinClass kotlin = KotlinClass.of(raw);
    return kotlin == null ? adapter : KotlinAdapter.around(adapter, gson, type, kotlin);
  }

  /**
   * A Gson that does without the adapters that only mend reading. In writing, Gson would prefer
   * them to the user's adapter for a declared supertype.
   */
  static Gson forWriting(Gson gson) {
    JsonSerializer<Writing> mark = (value, type, context) -> JsonNull.INSTANCE;
    return gson.newBuilder().registerTypeAdapter(Writing.class, mark).create();
  }

  static boolean onlyWrites(Gson gson) {
    return !isReflective(gson.getAdapter(Writing.class));
  }

  /** A Gson has no room for a flag, but for having an adapter for this. */
  private interface Writing {}

  @SuppressWarnings("unchecked")
  static TypeAdapter<Object> adapter(Gson gson, Type type) {
    return (TypeAdapter<Object>) gson.getAdapter(TypeToken.get(type));
  }

  /** Whether the adapter is Gson's last resort, which writes the fields that it finds. */
  static boolean isReflective(TypeAdapter<?> adapter) {
    return adapter instanceof ClassAdapter
        || adapter instanceof KotlinAdapter
        || adapter instanceof RecordAdapter
        || adapter.getClass().getName().contains(".ReflectiveTypeAdapterFactory$");
  }
}
