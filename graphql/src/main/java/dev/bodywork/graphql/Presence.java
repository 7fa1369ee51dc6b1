package dev.bodywork.graphql;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.JsonNullables;
import dev.bodywork.internal.model.Optionals;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** The wrappers that tell an absent input from a null one: optionals, and {@code JsonNullable}. */
final class Presence {
  private Presence() {}

  static boolean isAbsent(@Nullable Object input) {
    return input == null || JsonNullables.isUndefined(input);
  }

  static @Nullable Object valueOf(@Nullable Object input) {
    boolean isNullable = input != null && JsonNullables.is(input.getClass());
    return Optionals.unwrap(input != null && isNullable ? JsonNullables.get(input) : input);
  }

  static Type typeOf(Type input) {
    Class<?> raw = Generics.raw(input);
    return JsonNullables.is(raw) ? Generics.argument(input, raw, 0) : Optionals.contentType(input);
  }
}
