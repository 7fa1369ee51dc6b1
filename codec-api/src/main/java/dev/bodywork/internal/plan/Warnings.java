package dev.bodywork.internal.plan;

import dev.bodywork.MediaType;
import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.Wrappers;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.Feign;
import feign.MethodMetadata;
import feign.Response;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says, as a client is built, what of the user's the codecs pass over, and the remedy. */
public record Warnings(Settings settings, BuilderParts parts) {
  private static final System.Logger LOG = System.getLogger("dev.bodywork");
  private static final MediaType ANY = MediaType.parse("*/*");
  private static final int MOST_NAMED = 3;

  void aboutCoders(List<MethodMetadata> methods) {
    UserEncoder encoder = parts.userEncoder();
    UserDecoder decoder = parts.userDecoder();
    List<String> passed = new ArrayList<>();
    if (encoder != null && !expectsIt(encoder.encoder(), Encoder.class)) {
      describe("encoder", encoder.encoder(), methods, method -> codecsWrite(method, encoder))
          .ifPresent(passed::add);
    }
    if (decoder != null && !expectsIt(decoder.decoder(), Decoder.class)) {
      describe("decoder", decoder.decoder(), methods, method -> codecsRead(method, decoder))
          .ifPresent(passed::add);
    }
    if (!passed.isEmpty()) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Bodywork's codecs take the place of the builder's %s, whose settings then do not apply. "
                  .formatted(String.join(" and of its ", passed))
              + "To keep the settings, give your mapper to a codec, as in "
              + "Codecs.builder().add(new JacksonCodec(mapper)).discover().build(). "
              + (settings.optIn() == null
                  ? "To keep your own in charge, use Codecs.builder().discover().optIn().build()."
                  : "To keep your own in charge of a type, use Codecs.builder().exclude(...)."));
    }
  }

  /** Feign's metrics measure the array in the request, which for a streamed body is a stand-in. */
  public void aboutMeters(Class<?> target, Collection<Method> methods) {
    List<String> streaming = new ArrayList<>();
    for (Method method : methods) {
      MethodPlan plan = parts.plan(target, method);
      if (plan != null && plan.isOurs() && plan.mayStream()) {
        streaming.add(Feign.configKey(target, method));
      }
    }
    if (!streaming.isEmpty() && (parts.isMetered() || FeignDefaults.isMeterCalling())) {
      LOG.log(
          System.Logger.Level.WARNING,
          "Feign's metrics cannot see the size of a streamed body, and count its stand-in, for %s. "
                  .formatted(names(streaming))
              + "Count the bytes with Payload.withProgress, or hold bodies in memory with "
              + "Codecs.builder().bufferBodies().");
    }
  }

  private boolean expectsIt(Object coder, Class<?> kind) {
    return coder instanceof Fallback
        || settings.formats().codecs().contains(coder)
        || Wrappers.innermost(coder, kind).stream()
            .allMatch(
                each ->
                    each instanceof RequestTemplateEncoder
                        || settings.formats().codecs().contains(each));
  }

  private boolean codecsWrite(MethodMetadata method, UserEncoder user) {
    MethodPlan plan = MethodPlan.of(method, settings);
    Formats formats = settings.formats();
    String header = Headers.last(method.template().headers(), Headers.TYPE);
    MediaType declared = header == null ? null : MediaType.parseLeniently(header).orElse(null);
    if (!method.formParams().isEmpty()) {
      return method.template().bodyTemplate() == null
          && formats.anyTakes(declared == null ? MediaType.FORM : declared);
    }
    if (method.bodyIndex() == null || plan.leavesTo(user, method.bodyType())) {
      return false;
    }
    Type type = ReturnTypes.forCodec(Optionals.contentType(method.bodyType()));
    return type == String.class
        || settings.binaries().isBinary(Generics.raw(type))
        || (declared == null ? formats.firstWriter(type, true) : formats.writer(type, declared))
            != null;
  }

  private boolean codecsRead(MethodMetadata method, UserDecoder user) {
    Type type = method.returnType();
    if (Generics.raw(type) == CompletableFuture.class) {
      type = Generics.argument(type, CompletableFuture.class, 0);
    }
    Class<?> raw = Generics.raw(Optionals.contentType(type));
    if (raw == void.class
        || raw == Void.class
        || raw == Response.class
        || MethodPlan.of(method, settings).leavesWhole(user, type)) {
      return false;
    }
    Type asked = ReturnTypes.forCodec(Optionals.contentType(type));
    return ReturnTypes.isRaw(raw) || settings.formats().firstReader(asked, ANY, true) != null;
  }

  private static Optional<String> describe(
      String kind,
      Object coder,
      List<MethodMetadata> methods,
      Predicate<MethodMetadata> passedOver) {
    List<String> keys = methods.stream().filter(passedOver).map(MethodMetadata::configKey).toList();
    return keys.isEmpty()
        ? Optional.empty()
        : Optional.of("%s (%s) for %s".formatted(kind, coder.getClass().getName(), names(keys)));
  }

  private static String names(List<String> keys) {
    String first = keys.stream().sorted().limit(MOST_NAMED).collect(Collectors.joining(", "));
    return keys.size() > MOST_NAMED
        ? first + " and " + (keys.size() - MOST_NAMED) + " more"
        : first;
  }
}
