package dev.bodywork.internal.plan;

import dev.bodywork.internal.model.BodyParameter;
import feign.MethodMetadata;
import feign.codec.EncodeException;
import org.jspecify.annotations.Nullable;

/** A body parameter and its value in one call. The method is null for a template made by hand. */
public record BoundParameter(
    @Nullable MethodMetadata method, BodyParameter parameter, @Nullable Object value) {
  static final String NAMELESS =
      "it has no name. Annotate it with @Param(\"name\"), or compile with -parameters.";

  /** The name, or an {@link EncodeException} if it has none. */
  public String name() {
    String name = parameter.name();
    if (name == null) {
      throw new EncodeException(this + ": " + NAMELESS);
    }
    return name;
  }

  /** The method and the parameter, and never the value. */
  @Override
  public String toString() {
    return method == null ? BodyParameters.NO_METHOD : parameter.describe(method);
  }
}
