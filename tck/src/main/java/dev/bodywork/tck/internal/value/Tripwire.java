package dev.bodywork.tck.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * Lets a rule act from within a codec's call to a sample. A sample cannot hold the action, since a
 * codec would take it for a property, and makes its own samples when it reads.
 */
public final class Tripwire implements AutoCloseable {
  private static final ThreadLocal<@Nullable Tripwire> SET = new ThreadLocal<>();

  private final Runnable action;
  private boolean touched;

  private Tripwire(Runnable action) {
    this.action = action;
  }

  /** Until it is closed, the action runs whenever this thread calls a watched sample. */
  public static Tripwire set(Runnable action) {
    Tripwire tripwire = new Tripwire(action);
    SET.set(tripwire);
    return tripwire;
  }

  static void touch() {
    Tripwire tripwire = SET.get();
    if (tripwire != null) {
      tripwire.touched = true;
      tripwire.action.run();
    }
  }

  public boolean wasTouched() {
    return touched;
  }

  @Override
  public void close() {
    SET.remove();
  }
}
