package dev.bodywork.json.internal.jackson;

import dev.bodywork.internal.model.TextForm;
import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells Jackson's own handler for a type from one of the same class that the user registered, such
 * as a date serializer with a pattern. Jackson asks modules newest first, so the question reaches
 * ours only if none of the user's answered; and it then offers the handler for wrapping, with the
 * same description of the type.
 */
public final class Unclaimed implements Serializable {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings("serial") // It is empty but while a handler is being made.
  private final Set<Object> open = ConcurrentHashMap.newKeySet();

  /** Starts with no question open. */
  public Unclaimed() {}

  /** Notes that no module of the user's has a handler for the type so described. */
  public void note(Object description, Class<?> type) {
    if (TextForm.of(type) != null) {
      open.add(description);
    }
  }

  /** The type's form, if its description was noted. */
  public @Nullable TextForm form(Object description, Class<?> type) {
    return open.remove(description) ? TextForm.of(type) : null;
  }
}
