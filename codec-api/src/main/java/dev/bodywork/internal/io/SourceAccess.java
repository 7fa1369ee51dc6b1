package dev.bodywork.internal.io;

import dev.bodywork.Payload;
import java.util.function.Function;

/** Shows the core the source of a {@link Payload}, which a public method would show to all. */
public final class SourceAccess {
  /** Set as that class is initialized, and so before any payload exists. */
  private static Function<Payload, PayloadSource> reader = payload -> payload::writeTo;

  private SourceAccess() {}

  public static void grant(Function<Payload, PayloadSource> sourceOf) {
    reader = sourceOf;
  }

  static PayloadSource sourceOf(Payload payload) {
    return reader.apply(payload);
  }
}
