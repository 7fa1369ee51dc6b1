package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Annotations;
import dev.bodywork.internal.model.Calls;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Enums and ids whose {@code @JsonValue} agrees with their {@code toString()}. */
public final class WireValues {
  private static final String JACKSON = "com.fasterxml.jackson.annotation.";
  private static final Set<String> FACTORIES = Set.of("valueOf", "fromValue", "fromString", "of");

  private static final ClassValue<Optional<Function<Object, @Nullable Object>>> JSON_VALUES =
      new ClassValue<>() {
        @Override
        protected Optional<Function<Object, @Nullable Object>> computeValue(Class<?> type) {
          return Annotations.lineage(type).stream().flatMap(WireValues::declared).findFirst();
        }
      };

  private WireValues() {}

  /** The text on which the two agree; null if they do not, or there is no {@code @JsonValue}. */
  static @Nullable String text(Object value) {
    Object json = JSON_VALUES.get(value.getClass()).map(each -> each.apply(value)).orElse(null);
    return json != null && json.toString().equals(value.toString()) ? json.toString() : null;
  }

  /**
   * The id that has this text, made by a creator, a usual factory or a constructor.
   *
   * @throws IllegalArgumentException if the class is no such id, or the text is none of its own
   */
  public static Object parse(String text, Class<?> type, Scalars scalars) {
    Stream<Executable> factories =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> Modifier.isStatic(method.getModifiers()))
            .filter(method -> type.isAssignableFrom(method.getReturnType()))
            .filter(method -> isCreator(method) || FACTORIES.contains(method.getName()))
            .map(Executable.class::cast);
    Executable maker =
        Stream.concat(factories, Stream.of(type.getDeclaredConstructors()))
            .filter(each -> JSON_VALUES.get(type).isPresent() && each.getParameterCount() == 1)
            .filter(each -> scalars.reads(each.getParameterTypes()[0]))
            .min(
                Comparator.comparing((Executable each) -> !isCreator(each))
                    .thenComparing(each -> each.getParameterTypes()[0] != String.class))
            .orElseThrow(() -> Scalars.unreadable(type));
    Object argument = scalars.parse(text, maker.getParameterTypes()[0]);
    Object value =
        maker instanceof Method method
            ? Calls.invoke(method, null, argument)
            : Calls.invoke((Constructor<?>) maker, null, argument);
    if (value == null) {
      throw new IllegalArgumentException("its text is not a valid " + Generics.name(type) + ".");
    } else if (text(value) == null) {
      throw Scalars.unreadable(type);
    }
    return value;
  }

  private static Stream<Function<Object, @Nullable Object>> declared(Class<?> type) {
    Stream<Function<Object, @Nullable Object>> methods =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> method.getParameterCount() == 0 && isJsonValue(method))
            .map(method -> value -> Calls.invoke(method, value));
    Stream<Function<Object, @Nullable Object>> fields =
        Stream.of(type.getDeclaredFields())
            .filter(WireValues::isJsonValue)
            .map(field -> value -> Calls.invoke(field, value));
    return Stream.concat(methods, fields);
  }

  private static boolean isJsonValue(AnnotatedElement member) {
    return Boolean.TRUE.equals(
        Annotations.value(List.of(member.getAnnotations()), JACKSON + "JsonValue", "value"));
  }

  private static boolean isCreator(Executable member) {
    return Annotations.find(List.of(member.getAnnotations()), JACKSON + "JsonCreator") != null;
  }
}
