package dev.bodywork.gson;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.reflect.TypeToken;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.OptionalKind;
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
    if (raw.isRecord()) {
      return RecordAdapter.around(stock.get(), raw);
    }
    boolean plain = !raw.isArray() && !Generics.isPlatform(raw);
    return plain ? ClassAdapter.around(stock.get(), gson, type) : null;
  }

  @SuppressWarnings("unchecked")
  static TypeAdapter<Object> adapter(Gson gson, Type type) {
    return (TypeAdapter<Object>) gson.getAdapter(TypeToken.get(type));
  }

  /** Whether the adapter is Gson's last resort, which writes the fields that it finds. */
  static boolean isReflective(TypeAdapter<?> adapter) {
    return adapter instanceof ClassAdapter
        || adapter.getClass().getName().contains(".ReflectiveTypeAdapterFactory$");
  }
}
