package dev.bodywork.json.internal;

import java.lang.reflect.Type;

/**
 * A JSON library, set up for one limit of nesting. It is asked once for each type, and what it
 * gives is shared between threads.
 */
public interface Binder {
  /** The writer for values of a type. */
  ValueWriter writer(Type type);

  /** The reader for values of a type. */
  ValueReader reader(Type type);
}
