package dev.bodywork.internal.feign;

import feign.MethodMetadata;
import feign.Target;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps values with a method's metadata, which has no attributes. Its template has room for a
 * target, which Feign sets only on the copy that it makes for each call; so this poses as one.
 */
public final class MethodNotes extends Target.HardCodedTarget<Object> {
  private static final Object[] NONE = {};

  private final Object[] notes;

  private MethodNotes(Object[] notes) {
    super(Object.class, "none");
    this.notes = notes;
  }

  /** In the order they were added. Leave the array unchanged. */
  public static Object[] of(@Nullable MethodMetadata method) {
    return method != null && method.template().feignTarget() instanceof MethodNotes held
        ? held.notes
        : NONE;
  }

  public static synchronized void add(MethodMetadata method, Object note) {
    Object[] known = of(method);
    Object[] notes = Arrays.copyOf(known, known.length + 1);
    notes[known.length] = note;
    method.template().feignTarget(new MethodNotes(notes));
  }
}
