package dev.bodywork.internal.model;

import dev.bodywork.BodyCodec;
import dev.bodywork.ForwardingCodec;
import java.lang.reflect.Type;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON codec that can say how it binds a class, under its mapper's settings. */
public interface Introspection {
  /** Null if the codec cannot say, as one of a third party cannot. */
  static @Nullable Introspection of(BodyCodec codec) {
    if (codec instanceof ForwardingCodec forwarding) {
      return of(forwarding.delegate());
    }
    return codec instanceof Introspection able ? able : null;
  }

  /**
   * The type whose JSON stands for this one: what an optional or a Kotlin value class holds, or
   * what a delegating creator takes. Otherwise the type itself.
   */
  Type readAs(Type type);

  /**
   * The names that are bound when the type is read from an object, with their types, in the order
   * of declaration. Null if the codec cannot tell, as for a type that has an adapter of its own.
   */
  @Nullable Map<String, Type> namesRead(Type type);

  /** The name that each Java property is written under, or null as for {@link #namesRead}. */
  @Nullable Map<String, String> namesWritten(Type type);
}
