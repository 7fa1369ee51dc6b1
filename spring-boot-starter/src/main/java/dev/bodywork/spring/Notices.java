package dev.bodywork.spring;

import feign.MethodMetadata;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * Says, as a client is built, what the application has said that a rule of the starter passes over.
 */
record Notices(
    String client,
    @Nullable Encoder ownEncoder,
    @Nullable Decoder ownDecoder,
    Converters converters) {
  private static final Log LOG = LogFactory.getLog(ClientCapability.class);

  /** These are the methods that use the codecs. */
  void log(List<MethodMetadata> methods) {
    if (ownEncoder != null) {
      keeps("Encoder", ownEncoder);
      passesOver("Encoder", ownEncoder, methods, MethodMetadata::alwaysEncodeBody);
    } else {
      warn(
          methods,
          Notices::sendsBodyAsQuery,
          "sends a @RequestBody as the query, since a GET has no body. To send it as the body,"
              + " declare its type with consumes.");
    }
    if (ownDecoder != null) {
      keeps("Decoder", ownDecoder);
      passesOver(
          "Decoder",
          ownDecoder,
          methods,
          each ->
              SpringReplies.isStreamed(each.returnType())
                  || SpringReplies.isExtensions(each.method()));
    }
    warn(
        methods,
        each -> SpringReplies.isExtensions(each.method()) && hasOwnJsonConverter(),
        "reads GraphQL replies with the mapper bean, and not with its own converter. To use another"
            + " mapper, give the client's configuration a Codecs bean with a codec on that mapper.");
    for (Object converter : Cycles.unlessCircular(converters::displaced).orElse(List.of())) {
      LOG.warn(
          ("The Feign client \"%s\" passes over its converter %s where a BodyCodec bean has the same"
                  + " media type. Remove the one that should not be used.")
              .formatted(client, converter.getClass().getName()));
    }
  }

  private boolean hasOwnJsonConverter() {
    return Cycles.unlessCircular(
            () -> converters.reader(Map.class, MediaType.APPLICATION_JSON).orElse(null))
        .filter(Converters.Entry::isOwn)
        .isPresent();
  }

  private void keeps(String kind, Object own) {
    LOG.info(
        "The Feign client \"%s\" keeps its own %s, %s. Remove that to use Bodywork's."
            .formatted(client, kind, own.getClass().getName()));
  }

  private void passesOver(
      String kind, Object own, List<MethodMetadata> methods, Predicate<MethodMetadata> affected) {
    warn(
        methods,
        affected,
        ("passes over its own %s, %s. To keep that, set bodywork.mode=opt-in, or name the client in"
                + " bodywork.disabled-clients.")
            .formatted(kind, own.getClass().getName()));
  }

  private void warn(List<MethodMetadata> methods, Predicate<MethodMetadata> affected, String text) {
    List<String> keys =
        methods.stream().filter(affected).map(MethodMetadata::configKey).sorted().toList();
    if (!keys.isEmpty()) {
      LOG.warn(
          "In %s, the Feign client \"%s\" %s".formatted(String.join(", ", keys), client, text));
    }
  }

  private static boolean sendsBodyAsQuery(MethodMetadata method) {
    Integer index = method.bodyIndex();
    if (index == null || !SpringBodies.isForQuery(method.template())) {
      return false;
    }
    Parameter body = method.method().getParameters()[index];
    return body.isAnnotationPresent(RequestBody.class) && !SpringBodies.hasNoNames(body.getType());
  }
}
