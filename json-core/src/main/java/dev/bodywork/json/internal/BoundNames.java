package dev.bodywork.json.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Introspection;
import dev.bodywork.internal.model.KotlinClass;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers for a library what is the same in all of them.
 *
 * @param binder the library
 */
record BoundNames(Binder binder) implements Introspection {
  @Override
  public Type readAs(Type type) {
    Class<?> raw = Generics.raw(type);
    OptionalKind optional = OptionalKind.of(raw);
    if (optional != null) {
      return optional.valueType(type);
    }
    KotlinClass kotlin = KotlinClass.of(raw);
    if (kotlin != null && kotlin.isValue()) {
      return kotlin.valueType(type);
    }
    return Generics.isPlatform(raw) ? type : binder.readAs(type);
  }

  @Override
  public @Nullable Map<String, Type> namesRead(Type type) {
    List<Member> members = isObject(type) ? binder.membersRead(type) : null;
    if (members == null) {
      return null;
    }
    Map<String, Type> names = new LinkedHashMap<>();
    members.forEach(member -> names.put(member.name(), member.type()));
    return names;
  }

  @Override
  public @Nullable Map<String, String> namesWritten(Type type) {
    List<Member> members = isObject(type) ? binder.membersWritten(type) : null;
    if (members == null) {
      return null;
    }
    Map<String, String> names = new LinkedHashMap<>();
    for (Member member : members) {
      Field field = member.field();
      names.putIfAbsent(field == null ? member.name() : field.getName(), member.name());
    }
    return names;
  }

  private static boolean isObject(Type type) {
    Class<?> raw = Generics.raw(type);
    return !Generics.isPlatform(raw) && !raw.isArray() && !raw.isEnum();
  }
}
