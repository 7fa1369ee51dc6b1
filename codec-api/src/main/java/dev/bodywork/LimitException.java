package dev.bodywork;

import java.io.IOException;

/**
 * A body is past a {@link Limit}. Codecs throw it; callers find it among the causes of Feign's
 * {@code EncodeException} or {@code DecodeException}.
 */
public final class LimitException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The limit that was passed. */
  private final Limit limit;

  /** Words the refusal for a limit that stands at {@code value}. */
  public LimitException(Limit limit, long value) {
    super(
        "the body is past the limit of %s %s. Raise it with Codecs.builder().limit(Limit.%s, n)."
            .formatted(value, limit.unit(), limit.name()));
    this.limit = limit;
  }

  /** The limit that was passed. */
  public Limit limit() {
    return limit;
  }
}
