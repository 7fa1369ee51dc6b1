package dev.bodywork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.internal.feign.Queries;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import feign.MethodMetadata;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides where the body of a call goes: to a codec, the query, or the user's own encoder. */
final class RequestEncoder implements Encoder {
  private static final Type KEYED = Generics.of(Map.class, String.class, Object.class);

  private final Codecs codecs;
  private final @Nullable Encoder userEncoder;
  private final boolean userTakesArguments;
  private final Function<@Nullable MethodMetadata, MethodPlan> plans;

  private RequestEncoder(
      Codecs codecs,
      @Nullable Encoder userEncoder,
      Function<@Nullable MethodMetadata, MethodPlan> plans) {
    this.codecs = codecs;
    this.userEncoder = userEncoder;
    this.plans = plans;
    this.userTakesArguments =
        userEncoder != null
            && Wrappers.innermost(userEncoder, Encoder.class).stream()
                .anyMatch(RequestTemplateEncoder.class::isInstance);
  }

  /** An encoder for one call. */
  static RequestEncoder alone(Codecs codecs) {
    return new RequestEncoder(codecs, null, MethodPlan::new);
  }

  /** An encoder for the life of a client, in front of the one on its builder. */
  static RequestEncoder before(Encoder builders, Codecs codecs) {
    Map<MethodMetadata, MethodPlan> plans = new ConcurrentHashMap<>();
    return new RequestEncoder(
        codecs,
        Stock.isStock(builders) ? null : builders,
        method -> {
          MethodPlan known = method == null ? new MethodPlan(null) : plans.get(method);
          return known != null ? known : plans.computeIfAbsent(method, MethodPlan::new);
        });
  }

  boolean hasUserEncoder() {
    return userEncoder != null;
  }

  /** Whether the user's encoder gets the arguments of an always-encoded method as they are. */
  boolean leavesArguments(MethodMetadata method) {
    return userTakesArguments
        || (userEncoder != null
            && !LiftingContract.isAnnotated(method.targetType(), method.method()));
  }

  @Override
  public void encode(@Nullable Object body, Type bodyType, RequestTemplate template) {
    MethodPlan plan = plans.apply(template.methodMetadata());
    if (userEncoder != null
        && (plan.isAllArguments(bodyType)
            ? leavesArguments(template.methodMetadata())
            : codecs.excludes(bodyType))) {
      userEncoder.encode(body, bodyType, template);
      return;
    }
    Call call = Call.of(template);
    Resources resources = call == null ? new Resources() : call.resources();
    Encoding encoding =
        new Encoding(codecs, userEncoder, plan, template.collectionFormat(), resources);
    try {
      Body shaped = Body.of(body, bodyType, plan);
      if (shaped != null) {
        encode(shaped, template, call, encoding);
      }
    } catch (RuntimeException e) {
      if (call == null) {
        Resources.closeWithin(body);
      }
      throw e;
    } finally {
      if (call == null) {
        resources.closeAll();
      }
    }
  }

  private void encode(Body body, RequestTemplate template, @Nullable Call call, Encoding encoding) {
    ContentTypes.Declared declared = ContentTypes.declared(template, call, encoding);
    MediaType requested = declared.mediaType();
    if (isBodiless(template)) {
      if (body.kind() != Kind.VALUE && body.fields().isEmpty()) {
        return;
      }
      if (requested == null) {
        toQuery(body, template, encoding);
        return;
      }
    }
    Payload payload = encoding.raw(null, body.value(), requested);
    Route route = null;
    if (payload == null) {
      MediaType wanted = requested != null ? requested : impliedType(body, encoding.plan());
      route = route(body, wanted, encoding);
      if (route == null) {
        toUser(body, wanted, template, encoding);
        return;
      }
      payload = encoding.write(null, body.value(), route);
    }
    try {
      String label = declared.apply(payload.mediaType(), template);
      Charset charset = logCharset(body, route, payload.mediaType());
      RequestBodies.set(payload, charset, template, call, codecs.limit(Limit.BODY_BYTES));
      if (call != null) {
        BodyCodec codec = route == null ? null : route.codec();
        call.encoded(new ContentTypes.Label(template.body(), label, payload.mediaType(), codec));
      }
    } catch (IOException | RuntimeException e) {
      throw encoding.failure(null, e);
    }
  }

  private static @Nullable Charset logCharset(Body body, @Nullable Route route, MediaType written) {
    if (route != null && written.equals(route.mediaType())) {
      return route.logCharset();
    }
    boolean isText = route != null || body.value() instanceof String;
    return isText ? RequestBodies.charsetForLogs(written) : null;
  }

  private static @Nullable Route route(Body body, @Nullable MediaType wanted, Encoding encoding) {
    Route route = encoding.plan().lastRoute;
    if (route == null || !route.answers(body.value().getClass(), body.type(), wanted)) {
      route = encoding.route(body.value(), body.type(), wanted);
      encoding.plan().lastRoute = route;
    }
    return route;
  }

  /** The Content-Type that a body needs when none is declared; null leaves it to the codecs. */
  private @Nullable MediaType impliedType(Body body, MethodPlan plan) {
    Binaries binaries = codecs.binaries();
    if (body.kind() == Kind.VALUE) {
      boolean files = binaries.needsMultipart(body.value()) || binaries.streamsFiles(body.type());
      return files && codecs.formats().anyTakes(MediaType.MULTIPART) ? MediaType.MULTIPART : null;
    }
    for (Object value : body.fields().values()) {
      if (binaries.holdsBinary(value, true)) {
        return MediaType.MULTIPART;
      }
    }
    // An absent file must not change the format that the server is sent.
    for (BodyParameter parameter : plan.parameters()) {
      if (parameter.type() != String.class && binaries.declaresBinary(parameter.type())) {
        return MediaType.MULTIPART;
      }
    }
    return body.kind() == Kind.FIELDS ? MediaType.FORM : null;
  }

  private void toQuery(Body body, RequestTemplate template, Encoding encoding) {
    boolean raw =
        body.value() instanceof String || codecs.binaries().isBinary(body.value().getClass());
    Route route = raw ? null : route(body, MediaType.FORM, encoding);
    if (route == null) {
      if (raw || codecs.formats().anyTakes(MediaType.FORM)) {
        throw encoding.failure(null, MethodCheck.nameless(template.method()), null);
      }
      toUser(body, MediaType.FORM, template, encoding);
      return;
    }
    Payload form = encoding.write(null, body.value(), route);
    try {
      byte[] bytes = BoundedBuffer.bytesOf(form, codecs.limit(Limit.BODY_BYTES));
      Queries.append(template, new String(bytes, ISO_8859_1));
    } catch (IOException | IllegalArgumentException e) {
      throw encoding.failure(null, e);
    }
  }

  private void toUser(
      Body body, @Nullable MediaType wanted, RequestTemplate template, Encoding encoding) {
    if (userEncoder == null) {
      throw encoding.noCodec(null, body.value(), body.type(), wanted);
    }
    Type type = body.kind() == Kind.VALUE ? body.type() : MAP_STRING_WILDCARD;
    userEncoder.encode(body.value(), type, template);
  }

  static boolean isBodiless(RequestTemplate template) {
    return "GET".equals(template.method()) || "HEAD".equals(template.method());
  }

  private enum Kind {
    /** The one body parameter. */
    VALUE,
    /** The form {@code @Param}s, by name. */
    FIELDS,
    /** The arguments of an always-encoded method, by name. */
    ARGUMENTS
  }

  private record Body(Object value, Type type, Kind kind) {
    /** Null if there is nothing to send. */
    static @Nullable Body of(@Nullable Object body, Type type, MethodPlan plan) {
      if (plan.isAllArguments(type)) {
        Map<String, @Nullable Object> keyed = new LinkedHashMap<>();
        plan.arguments(body, type).forEach(each -> keyed.put(each.name(), each.value()));
        return new Body(keyed, KEYED, Kind.ARGUMENTS);
      }
      if (body instanceof Optional<?> optional) {
        boolean declared = Generics.raw(type) == Optional.class;
        Type inner = declared ? Generics.argument(type, Optional.class, 0) : Object.class;
        return optional.isEmpty() ? null : new Body(optional.get(), inner, Kind.VALUE);
      }
      if (body instanceof Map<?, ?> && MethodPlan.isFields(type)) {
        plan.requireNothingDropped();
        return new Body(body, KEYED, Kind.FIELDS);
      }
      return body == null ? null : new Body(body, type, Kind.VALUE);
    }

    Map<?, ?> fields() {
      return (Map<?, ?>) value;
    }
  }
}
