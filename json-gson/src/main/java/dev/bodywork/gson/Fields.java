package dev.bodywork.gson;

import com.google.gson.ExclusionStrategy;
import com.google.gson.FieldAttributes;
import com.google.gson.Gson;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.SerializedName;
import com.google.gson.stream.JsonReader;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that a Gson binds by reflection, and their names. */
final class Fields {
  /** Kotlin's {@code by lazy} is computed, and its field holds the machinery. */
  static final ExclusionStrategy LAZY =
      new ExclusionStrategy() {
        @Override
        public boolean shouldSkipField(FieldAttributes field) {
          return field.getName().endsWith("$delegate")
              && field.getDeclaredClass().getName().equals("kotlin.Lazy");
        }

        @Override
        public boolean shouldSkipClass(Class<?> type) {
          return false;
        }
      };

  private Fields() {}

  /** The name that a field is written under, then any others that it is read under. */
  static List<String> names(Gson gson, Field field) {
    SerializedName given = field.getAnnotation(SerializedName.class);
    if (given == null) {
      return List.of(gson.fieldNamingStrategy().translateName(field));
    }
    return Stream.concat(Stream.of(given.value()), Stream.of(given.alternate())).toList();
  }

  /** Null unless the type is read by reflection. */
  static @Nullable List<Member> of(Gson gson, Type type) {
    Class<?> raw = Generics.raw(type);
    TypeAdapter<Object> adapter = Defaults.adapter(gson, type);
    if (!Defaults.isReflective(adapter) || Modifier.isAbstract(raw.getModifiers())) {
      return null;
    }
    return Member.fieldsOf(raw).stream()
        .map(field -> Member.of(names(gson, field).get(0), field, type))
        .filter(member -> binds(adapter, member.name()))
        .toList();
  }

  /** Exclusion is Gson's secret, so the adapter is shown the name, and nothing after it. */
  @SuppressWarnings("CheckReturnValue")
  static boolean binds(TypeAdapter<Object> adapter, String name) {
    String start = "{" + new JsonPrimitive(name) + ":";
    NameWatcher in = new NameWatcher(new JsonReader(new StringReader(start)));
    try {
      adapter.read(in);
      return false;
    } catch (IOException | RuntimeException cutShort) {
      return in.bound().contains(name);
    }
  }
}
