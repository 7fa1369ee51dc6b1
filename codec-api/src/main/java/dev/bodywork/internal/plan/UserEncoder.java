package dev.bodywork.internal.plan;

import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.Wrappers;
import feign.codec.Encoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An encoder that the user put on the builder.
 *
 * @param takesArguments whether it is a {@link RequestTemplateEncoder}, perhaps within wrappers
 */
public record UserEncoder(Encoder encoder, boolean takesArguments) {

  /** Null for Feign's own. */
  public static @Nullable UserEncoder of(Encoder builders) {
    if (FeignDefaults.isStock(builders)) {
      return null;
    }
    List<Object> innermost = Wrappers.innermost(builders, Encoder.class);
    return new UserEncoder(
        builders, innermost.stream().anyMatch(RequestTemplateEncoder.class::isInstance));
  }
}
