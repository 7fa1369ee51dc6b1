package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.KotlinClass;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a default mapper adds to Jackson's view of fields, accessors and parameters, so that none
 * loses its value to a {@link Spelling}, or to the lack of the Kotlin module.
 */
public final class MemberRules {
  private static final String REMEDY = "Add jackson-module-kotlin to the class path";
  private static final Pattern NO_CREATOR =
      Pattern.compile("no Creators|required creator property|property-based Creator");

  private final boolean knowsKotlin;

  /** For a mapper that has these annotation introspectors. */
  public MemberRules(Collection<?> introspectors) {
    this.knowsKotlin =
        introspectors.stream()
            .anyMatch(each -> each.getClass().getPackageName().endsWith("jackson.module.kotlin"));
  }

  /**
   * The name of a member that Jackson would pass over, or null.
   *
   * @throws IllegalArgumentException for a value class, which Jackson alone would garble
   */
  public @Nullable String implicitName(@Nullable AnnotatedElement member) {
    if (member instanceof Field field) {
      requireNoValueClass(field.getDeclaringClass(), field.getName());
    } else if (member instanceof Method method) {
      requireNoValueClass(method.getDeclaringClass(), method.getName());
      return Spelling.isTextFlag(method) ? method.getName() : null;
    }
    return null;
  }

  /**
   * As {@link #implicitName}, for reading.
   *
   * @param keepsAcronyms whether the mapper names {@code getURL()} as {@code URL}
   */
  public @Nullable String nameToRead(@Nullable AnnotatedElement member, boolean keepsAcronyms) {
    String name = implicitName(member);
    if (member instanceof Field field && !isLeftToModule(field.getDeclaringClass())) {
      Spelling spelling = Spelling.of(field.getDeclaringClass(), field.getName());
      return spelling == null ? null : spelling.nameToSet(keepsAcronyms);
    }
    return name;
  }

  /** All the spellings of a property that has several, its field's first; else none. */
  public List<String> aliases(Class<?> owner, String member) {
    Spelling spelling = Spelling.of(owner, member);
    List<String> names = spelling == null ? List.of() : spelling.names();
    boolean isFlag = !names.isEmpty() && names.get(0).startsWith("is");
    return isFlag && isLeftToModule(owner) ? List.of() : names;
  }

  /** Whether a parameter has a default, in whose place Jackson would pass zero or null. */
  public boolean losesDefault(AnnotatedElement creator, int index) {
    KotlinClass kotlin =
        creator instanceof Constructor<?> made ? KotlinClass.of(made.getDeclaringClass()) : null;
    return !knowsKotlin
        && kotlin != null
        && creator.equals(kotlin.primaryConstructor())
        && index < kotlin.parameters().size()
        && kotlin.parameters().get(index).hasDefault();
  }

  /** Whether it is a field that Kotlin allows no null in. Jackson would set it unchecked. */
  public static boolean refusesNull(@Nullable AnnotatedElement member) {
    if (!(member instanceof Field field) || field.getType().isPrimitive()) {
      return false;
    }
    KotlinClass kotlin = KotlinClass.of(field.getDeclaringClass());
    return kotlin != null && kotlin.isNonNull(field.getName());
  }

  /** Jackson's complaint about a class, with the remedy if that is the Kotlin module. */
  public @Nullable String advise(@Nullable String message, @Nullable Class<?> subject) {
    if (knowsKotlin || message == null || subject == null || KotlinClass.of(subject) == null) {
      return message;
    }
    return Modifier.isAbstract(subject.getModifiers()) || !NO_CREATOR.matcher(message).find()
        ? message
        : "%s is a Kotlin class. %s. Without it: %s"
            .formatted(Generics.name(subject), REMEDY, message);
  }

  private boolean isLeftToModule(Class<?> owner) {
    return knowsKotlin && KotlinClass.of(owner) != null;
  }

  private void requireNoValueClass(Class<?> owner, String member) {
    KotlinClass kotlin = knowsKotlin ? null : KotlinClass.of(owner);
    if (kotlin != null && (kotlin.isValue() || member.matches("(get|is).+-.+"))) {
      throw new IllegalArgumentException(
          "%s is or holds a Kotlin value class. %s".formatted(Generics.name(owner), REMEDY));
    }
  }
}
