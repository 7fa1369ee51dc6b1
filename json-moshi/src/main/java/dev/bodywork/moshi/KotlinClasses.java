package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonClass;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.json.internal.Plugins;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Kotlin classes that neither the user nor Moshi's code generator has an adapter for. */
final class KotlinClasses implements JsonAdapter.Factory {
  private static final String FACTORY =
      "com.squareup.moshi.kotlin.reflect.KotlinJsonAdapterFactory";

  private final JsonAdapter.@Nullable Factory reflective =
      (JsonAdapter.Factory) Plugins.make(FACTORY, KotlinClasses.class);

  @Override
  public @Nullable JsonAdapter<?> create(
      Type type, Set<? extends Annotation> qualifiers, Moshi moshi) {
    Class<?> raw = Generics.raw(type);
    KotlinClass kotlin = KotlinClass.of(raw);
    JsonClass marked = raw.getAnnotation(JsonClass.class);
    if (kotlin == null
        || raw.isEnum()
        || raw.isInterface()
        || raw.getName().startsWith("kotlin.")
        || !qualifiers.isEmpty()
        || (marked != null && marked.generateAdapter())) {
      return null;
    }
    if (kotlin.isValue()) {
      return new ValueClass(kotlin, moshi.adapter(kotlin.valueType(type))).nullSafe();
    }
    if (reflective == null) {
      throw new IllegalArgumentException(
          "%s is a Kotlin class. Add moshi-kotlin to the class path, or generate its adapter with @JsonClass"
              .formatted(raw.getSimpleName()));
    }
    return reflective.create(type, qualifiers, moshi);
  }

  /** A value class as what it holds. Moshi would make an object of it. */
  private static final class ValueClass extends JsonAdapter<Object> {
    private final KotlinClass kotlin;
    private final JsonAdapter<Object> held;

    ValueClass(KotlinClass kotlin, JsonAdapter<Object> held) {
      this.kotlin = kotlin;
      this.held = held;
    }

    @Override
    public void toJson(JsonWriter out, @Nullable Object value) throws IOException {
      held.toJson(out, kotlin.unbox(requireNonNull(value)));
    }

    @Override
    public Object fromJson(JsonReader in) throws IOException {
      return kotlin.box(held.fromJson(in));
    }
  }
}
