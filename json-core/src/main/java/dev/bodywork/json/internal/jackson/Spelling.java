package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Member;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field and its accessors. Jackson takes them for two properties where they are spelt
 * differently, as {@code eTag} and {@code getETag()} or {@code isFork} and {@code setFork} are.
 */
final class Spelling {
  private static final Pattern ACCESSOR = Pattern.compile("(?:get|set|with|is)(?=\\P{Ll})");
  private static final Set<String> NAMING =
      Set.of(
          "com.fasterxml.jackson.annotation.JsonProperty",
          "com.fasterxml.jackson.annotation.JsonIgnore");

  private final Class<?> owner;
  private final Field field;
  private final @Nullable Method getter;

  private Spelling(Class<?> owner, Field field) {
    this.owner = owner;
    this.field = field;
    this.getter =
        Stream.of(owner.getMethods())
            .filter(method -> method.getParameterCount() == 0 && accesses(method, "get|is"))
            .findFirst()
            .orElse(null);
  }

  /** The field that a field, accessor or parameter of this name stands for, or null. */
  static @Nullable Field fieldOf(Class<?> owner, String member) {
    if (Generics.isPlatform(owner)) {
      return null;
    }
    Matcher prefix = ACCESSOR.matcher(member);
    // Kotlin adds a hash to the accessors of a value class.
    String stem = member.substring(prefix.lookingAt() ? prefix.end() : 0).replaceFirst("-.*", "");
    List<Predicate<String>> closestFirst =
        List.of(member::equals, stem::equalsIgnoreCase, ("is" + stem)::equals);
    List<Field> fields = Member.fieldsOf(owner);
    return closestFirst.stream()
        .flatMap(matches -> fields.stream().filter(field -> matches.test(field.getName())))
        .findFirst()
        .orElse(null);
  }

  /** Null if there is no such field, or the user has named or hidden it. */
  static @Nullable Spelling of(Class<?> owner, String member) {
    Field field = owner.isRecord() ? null : fieldOf(owner, member);
    boolean ours =
        field != null
            && !Modifier.isTransient(field.getModifiers())
            && Stream.of(field.getAnnotations())
                .noneMatch(each -> NAMING.contains(each.annotationType().getName()));
    return field != null && ours ? new Spelling(owner, field) : null;
  }

  /**
   * The property's names, the field's first, if they differ. A builder has no getters, so the class
   * that it lies in is asked.
   */
  List<String> names() {
    if (getter == null) {
      Class<?> outer = owner.getEnclosingClass();
      boolean builds = outer != null && owner.getSimpleName().contains("Builder");
      Spelling built = outer != null && builds ? of(outer, field.getName()) : null;
      return built == null ? List.of() : built.names();
    }
    String stem = stem(getter);
    boolean acronym = stem.length() > 1 && Character.isUpperCase(stem.charAt(1));
    List<String> names =
        Stream.of(field.getName(), lowerCased(stem), acronym ? stem : field.getName())
            .distinct()
            .filter(name -> !isAnotherField(name))
            .toList();
    return names.size() > 1 ? names : List.of();
  }

  /**
   * The name under which to read a field that Jackson would find no way to set: its getter's.
   *
   * @param keepsAcronyms whether the mapper names {@code getURL()} as {@code URL}
   */
  @Nullable String nameToSet(boolean keepsAcronyms) {
    if (getter == null
        || names().isEmpty()
        || (field.getModifiers() & (Modifier.PUBLIC | Modifier.FINAL)) != 0
        || isTextFlag(getter)
        || Stream.of(owner.getMethods()).anyMatch(method -> accesses(method, "set"))) {
      return null;
    }
    String stem = stem(getter);
    boolean acronym = stem.length() > 1 && Character.isUpperCase(stem.charAt(1));
    return keepsAcronyms && acronym ? stem : lowerCased(stem);
  }

  /** Whether it is a getter such as {@code String isDraft()}, which Jackson would pass over. */
  static boolean isTextFlag(Method method) {
    Class<?> held = method.getReturnType();
    Field field = fieldOf(method.getDeclaringClass(), method.getName());
    return method.getName().startsWith("is")
        && method.getParameterCount() == 0
        && held != boolean.class
        && held != Boolean.class
        && field != null
        && field.getName().equals(method.getName())
        && field.getType() == held
        && !Modifier.isTransient(field.getModifiers());
  }

  private boolean accesses(Method method, String prefixes) {
    Matcher prefix = ACCESSOR.matcher(method.getName());
    return prefix.lookingAt()
        && prefix.group().matches(prefixes)
        && !Modifier.isStatic(method.getModifiers())
        && field.equals(fieldOf(owner, method.getName()));
  }

  private boolean isAnotherField(String name) {
    return !name.equals(field.getName())
        && Member.fieldsOf(owner).stream().anyMatch(other -> other.getName().equals(name));
  }

  private static String stem(Method accessor) {
    return ACCESSOR.matcher(accessor.getName()).replaceFirst("");
  }

  /** As Jackson 2 does it: all the leading capitals. */
  private static String lowerCased(String stem) {
    int end = 0;
    while (end < stem.length() && Character.isUpperCase(stem.charAt(end))) {
      end++;
    }
    return stem.substring(0, end).toLowerCase(Locale.ROOT) + stem.substring(end);
  }
}
