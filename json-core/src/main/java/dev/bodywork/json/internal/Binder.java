package dev.bodywork.json.internal;

import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON library, set up for one limit of nesting. It is asked once for each type, and what it
 * gives is shared between threads.
 */
public interface Binder {
  /** The writer for values of a type. */
  ValueWriter writer(Type type);

  /** The reader for values of a type. */
  ValueReader reader(Type type);

  /** The same library, which also reads each {@link dev.bodywork.internal.model.Union}. */
  Binder withUnions();

  /** What is bound in reading a class, in order; null unless it is bound property by property. */
  default @Nullable List<Member> membersRead(Type type) {
    return null;
  }

  /** As {@link #membersRead}, for writing. */
  default @Nullable List<Member> membersWritten(Type type) {
    return membersRead(type);
  }

  /** The type that the library reads in place of this one, or else this one. */
  default Type readAs(Type type) {
    return type;
  }
}
