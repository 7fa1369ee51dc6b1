package dev.bodywork.moshi;

import com.squareup.moshi.Json;
import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.Moshi;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import dev.bodywork.json.internal.Member;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties that Moshi's own adapters bind, and their names. */
final class Fields {
  /** Moshi's adapters are private, and are known by how they describe themselves. */
  private static final Pattern BY_PROPERTIES =
      Pattern.compile("(Generated|Kotlin|Record)?JsonAdapter\\(.*");

  private Fields() {}

  /** Null if the type has an adapter of the user's. */
  static @Nullable List<Member> of(Moshi moshi, Type type) {
    Class<?> raw = Generics.raw(type);
    if (Modifier.isAbstract(raw.getModifiers())) {
      return null;
    }
    JsonAdapter<Object> adapter = moshi.adapter(type);
    if (adapter instanceof RuntimeTypeAdapter open) {
      adapter = open.declared();
    }
    boolean byProperties =
        adapter instanceof RecordAdapter || BY_PROPERTIES.matcher(adapter.toString()).matches();
    if (!byProperties) {
      return null;
    }
    List<Member> members = new ArrayList<>();
    for (Field field : Member.fieldsOf(raw)) {
      Json json = annotation(field);
      if (!Modifier.isTransient(field.getModifiers())
          && (json == null || !json.ignore())
          && isSettable(raw, field)) {
        members.add(Member.of(name(json, field.getName()), field, type));
      }
    }
    return members;
  }

  /** The name that an annotation gives, or else the one in Java. */
  static String name(@Nullable Json json, String inJava) {
    return json == null || json.name().equals(Json.UNSET_NAME) ? inJava : json.name();
  }

  /** Of a Kotlin class, Moshi binds the constructor's properties and those that can be set. */
  private static boolean isSettable(Class<?> owner, Field field) {
    KotlinClass kotlin = KotlinClass.of(owner);
    return kotlin == null
        || !Modifier.isFinal(field.getModifiers())
        || kotlin.parameters().stream().anyMatch(each -> each.name().equals(field.getName()));
  }

  private static @Nullable Json annotation(Field field) {
    return carriers(field).stream()
        .flatMap(carrier -> Stream.ofNullable(carrier.getAnnotation(Json.class)))
        .findFirst()
        .orElse(null);
  }

  /** Kotlin puts the annotations of a property on a method of their own, or on its parameter. */
  private static List<AnnotatedElement> carriers(Field field) {
    List<AnnotatedElement> carriers = new ArrayList<>(List.of(field));
    Class<?> owner = field.getDeclaringClass();
    String name = field.getName();
    KotlinClass kotlin = KotlinClass.of(owner);
    for (Method method : owner.getDeclaredMethods()) {
      String stem = method.getName().replaceFirst("(-.*)?\\$annotations$", "");
      boolean holdsAnnotations = !stem.equals(method.getName());
      if (holdsAnnotations
          ? stem.equalsIgnoreCase("get" + name) || stem.equals(name)
          : owner.isRecord() && stem.equals(name)) {
        carriers.add(method);
      }
    }
    Constructor<?> primary = kotlin == null ? null : kotlin.primaryConstructor();
    for (int i = 0; kotlin != null && primary != null && i < kotlin.parameters().size(); i++) {
      if (kotlin.parameters().get(i).name().equals(name)) {
        carriers.add(primary.getParameters()[i]);
      }
    }
    return carriers;
  }
}
