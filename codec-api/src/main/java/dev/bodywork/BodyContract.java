package dev.bodywork;

import dev.bodywork.internal.model.Generics;
import feign.Contract;
import feign.MethodMetadata;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's contract, with any number of body parameters where asked, and each method checked. */
final class BodyContract implements Contract {
  /**
   * Feign enriches the parts of a builder one by one, on one thread: the contract, then the
   * encoder, then the decoder. The checks need all three.
   */
  private static final ThreadLocal<@Nullable BodyContract> BEING_BUILT = new ThreadLocal<>();

  private final Contract contract;
  private final Codecs codecs;
  private volatile @Nullable RequestEncoder encoder;
  private volatile @Nullable ReplyDecoder decoder;

  private BodyContract(Contract contract, Codecs codecs) {
    this.contract = contract;
    this.codecs = codecs;
  }

  static BodyContract around(Contract contract, Codecs codecs) {
    BodyContract created = new BodyContract(contract, codecs);
    BEING_BUILT.set(created);
    return created;
  }

  static RequestEncoder pairWith(RequestEncoder encoder) {
    BodyContract contract = BEING_BUILT.get();
    if (contract != null) {
      contract.encoder = encoder;
    }
    return encoder;
  }

  static ReplyDecoder pairWith(ReplyDecoder decoder) {
    BodyContract contract = BEING_BUILT.get();
    BEING_BUILT.remove();
    if (contract != null) {
      contract.decoder = decoder;
    }
    return decoder;
  }

  @Override
  public List<MethodMetadata> parseAndValidateMetadata(Class<?> target) {
    boolean lifts =
        Stream.of(target.getMethods())
            .anyMatch(m -> LiftingContract.isAnnotated(target, m) || codecs.extensionHandles(m));
    Contract parser = lifts ? new LiftingContract(contract, codecs::extensionHandles) : contract;
    List<MethodMetadata> methods = parse(parser, target);
    for (MethodMetadata method : methods) {
      if (!method.isIgnored()) {
        adjust(method);
        if (!codecs.extensionHandles(method.method())) {
          new MethodCheck(method, codecs).run(encoder, decoder);
        }
      }
    }
    return methods;
  }

  /** Adds the remedy to Feign's two refusals of a second body parameter. */
  private static List<MethodMetadata> parse(Contract parser, Class<?> target) {
    try {
      return parser.parseAndValidateMetadata(target);
    } catch (IllegalStateException e) {
      if (e.getMessage() == null || !e.getMessage().contains("Body parameters")) {
        throw e;
      }
      String remedy = "\nTo send them as one body, annotate the method with @AlwaysEncodeBody.";
      throw new IllegalStateException(e.getMessage() + remedy, e);
    }
  }

  private static void adjust(MethodMetadata method) {
    if (method.alwaysEncodeBody() && method.template().bodyTemplate() == null) {
      // With any form parameter, Feign would pass those alone and drop the other arguments.
      method.formParams().clear();
    }
    if (method.bodyIndex() != null && isOptional(method)) {
      method.setBodyRequired(false);
    }
  }

  private static boolean isOptional(MethodMetadata method) {
    Parameter parameter = method.method().getParameters()[method.bodyIndex()];
    return (method.bodyType() != null && Generics.raw(method.bodyType()) == Optional.class)
        || Stream.of(parameter.getAnnotations(), parameter.getAnnotatedType().getAnnotations())
            .flatMap(Stream::of)
            .map(Annotation::annotationType)
            .anyMatch(type -> type.getSimpleName().equals("Nullable"));
  }
}
