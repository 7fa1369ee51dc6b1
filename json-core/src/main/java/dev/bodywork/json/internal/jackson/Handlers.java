package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Which of Jackson's serializers and deserializers we replace. The user's always stay. */
public final class Handlers {
  private Handlers() {}

  /** The form to use for map keys of a type, or null to keep the handler. */
  public static @Nullable TextForm keyForm(Class<?> type, Object handler) {
    return isStock(handler) ? TextForm.of(type) : null;
  }

  /** The kind of file or stream whose bytes the serializer would lose, or null. */
  public static @Nullable Class<?> binaryKind(Class<?> type, Object serializer) {
    return isStock(serializer) ? Faults.binaryKind(type) : null;
  }

  /** Whether the serializer would write NaN or an infinity as a string. */
  public static boolean mayWriteNaN(Class<?> type, Object serializer) {
    return Numbers.isFloating(type) && isStock(serializer);
  }

  /** Whether it is the handler that Jackson picks when told nothing. */
  static boolean isStock(Object handler) {
    String name = handler.getClass().getName();
    return (name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson."))
        && !name.endsWith(".ToStringSerializer");
  }
}
