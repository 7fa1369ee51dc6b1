package dev.bodywork.internal.wiring;

import dev.bodywork.internal.plan.BuilderParts;
import org.jspecify.annotations.Nullable;

/** Tells which parts belong to one builder, from the order in which Feign hands them over. */
final class Builds {
  /** Feign enriches a builder's parts one by one, on one thread, and never shows the builder. */
  @SuppressWarnings("ThreadLocalUsage") // A builder may have several Codecs, whose turns alternate.
  private final ThreadLocal<@Nullable Build> current = new ThreadLocal<>();

  /** In Feign's order. */
  enum Step {
    /** Some builders have a second contract, which comes before the client. */
    CLIENT_AND_CONTRACT,
    ENCODER,
    DECODER,
    QUERY_MAP_ENCODER,
    HANDLERS
  }

  private record Build(BuilderParts parts, Step reached) {}

  /** The builder that has come to this step. An earlier step than the last begins another. */
  BuilderParts at(Step step) {
    Build build = current.get();
    boolean goesOn = build != null && build.reached().compareTo(step) <= 0;
    BuilderParts parts = build != null && goesOn ? build.parts() : new BuilderParts();
    if (step == Step.HANDLERS) {
      current.remove();
    } else {
      current.set(new Build(parts, step));
    }
    return parts;
  }
}
