package dev.bodywork.json.internal;

import dev.bodywork.internal.model.TextForm;
import org.jspecify.annotations.Nullable;

/**
 * Tells Jackson's own handler for a type from one of the same class that the user registered, such
 * as a date serializer with a pattern. Jackson asks modules newest first, so the question reaches
 * ours only if none of the user's answered; and it offers the handler for wrapping straight after.
 */
public final class Unclaimed {
  private static final ThreadLocal<Class<?>> ASKED = new ThreadLocal<>();

  private Unclaimed() {}

  /** Notes that no module of the user's has a handler for the type. */
  public static void note(Class<?> type) {
    if (TextForm.of(type) != null) {
      ASKED.set(type);
    }
  }

  /** The type's form, if the type is the one just noted. */
  public static @Nullable TextForm form(Class<?> type) {
    boolean noted = ASKED.get() == type;
    ASKED.remove();
    return noted ? TextForm.of(type) : null;
  }
}
