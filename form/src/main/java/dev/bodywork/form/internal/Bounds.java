package dev.bodywork.form.internal;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;

/** Holds a count against a limit. */
public final class Bounds {
  private Bounds() {}

  /** Refuses a count that is past the limit as these codecs set it. */
  public static void require(Codecs codecs, Limit limit, long count) throws LimitException {
    long most = codecs.limit(limit);
    if (count > most) {
      throw new LimitException(limit, most);
    }
  }
}
