package dev.bodywork;

import dev.bodywork.internal.plan.BodyParameters;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An encoder for methods with any number of body parameters. It works with {@link
 * AlwaysEncodeBody}, or under a contract that extends Feign's {@code AlwaysEncodeBodyContract}.
 */
@FunctionalInterface
public interface RequestTemplateEncoder extends Encoder {
  /**
   * Sets the body of a request.
   *
   * @param arguments the body parameters in order: not those bound to the path, query or headers,
   *     nor a {@code URI} or {@code Request.Options}
   */
  void encode(List<Argument> arguments, RequestTemplate template);

  /** Turns what Feign passes into arguments. */
  @Override
  default void encode(@Nullable Object body, Type bodyType, RequestTemplate template) {
    BodyParameters parameters = new BodyParameters(template.methodMetadata());
    encode(parameters.arguments(body, bodyType).stream().map(Argument::new).toList(), template);
  }
}
