package dev.bodywork.internal.plan;

import dev.bodywork.internal.feign.FeignDefaults;
import feign.codec.Decoder;
import org.jspecify.annotations.Nullable;

/** A decoder that the user put on the builder. */
public record UserDecoder(Decoder decoder) {

  /** Null for Feign's own. */
  public static @Nullable UserDecoder of(Decoder builders) {
    return FeignDefaults.isStock(builders) ? null : new UserDecoder(builders);
  }
}
