package dev.bodywork;

import feign.Capability;
import java.lang.reflect.Method;

/**
 * A module that needs more of Feign's builder than bodies. Every {@link Codecs} applies the
 * extensions that are registered as services, and those of its codecs that implement this
 * interface.
 */
public interface CodecExtension {
  /**
   * The capability to apply with the given codecs; asked for once, as they are made. It may enrich
   * the {@code Contract}, {@code Encoder}, {@code Decoder}, {@code ErrorDecoder}, {@code
   * QueryMapEncoder}, {@code Client}, {@code AsyncClient}, {@code InvocationHandlerFactory} and
   * {@code ResponseInterceptor.Chain}. The contract and coders that it is given already have the
   * codecs.
   */
  Capability capability(Codecs codecs);

  /**
   * Whether the extension makes the body of this interface method. Such a method needs no request
   * line: it is a POST to the target URL, and its encoder gets all the arguments, as under {@link
   * AlwaysEncodeBody}. By default, no.
   */
  default boolean handles(Method method) {
    return false;
  }
}
