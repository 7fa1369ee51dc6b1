package dev.bodywork.internal.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.BodyCodec;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.Queries;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.format.Binaries;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.NestedStreams;
import dev.bodywork.internal.plan.BodyParameters;
import dev.bodywork.internal.plan.MethodCheck;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.UserEncoder;
import dev.bodywork.internal.plan.WriteRoute;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands the body of a call to whom its plan names: a codec, the query, or the user's encoder. */
public final class RoutingEncoder implements Encoder {
  private static final Type KEYED = Generics.of(Map.class, String.class, Object.class);

  private final Settings settings;
  private final BiFunction<PayloadMaker, MediaType, WriteContext> contexts;
  private final @Nullable UserEncoder userEncoder;

  public RoutingEncoder(
      Settings settings,
      BiFunction<PayloadMaker, MediaType, WriteContext> contexts,
      @Nullable UserEncoder userEncoder) {
    this.settings = settings;
    this.contexts = contexts;
    this.userEncoder = userEncoder;
  }

  @Override
  public void encode(@Nullable Object body, Type bodyType, RequestTemplate template) {
    encode(body, bodyType, template, MethodPlan.of(template.methodMetadata(), settings));
  }

  public void encode(
      @Nullable Object body, Type bodyType, RequestTemplate template, MethodPlan plan) {
    if (userEncoder != null && plan.leavesTo(userEncoder, bodyType)) {
      userEncoder.encoder().encode(body, bodyType, template);
      return;
    }
    Call call = UnscopedCalls.callOf(template, plan);
    Resources resources = call == null ? new Resources() : call.resources();
    PayloadMaker maker =
        new PayloadMaker(
            settings, contexts, userEncoder, plan, template.collectionFormat(), resources);
    try {
      Body shaped = Body.of(body, bodyType, plan.parameters());
      if (shaped != null) {
        encode(shaped, template, call, maker);
      }
    } catch (RuntimeException e) {
      if (call == null || !call.isScoped()) {
        resources.closeAll();
        NestedStreams.closeWithin(body);
      }
      throw e;
    } finally {
      if (call == null || !(call.isScoped() || UnscopedCalls.goesOn(call, template))) {
        resources.closeAll();
      }
    }
  }

  private void encode(
      Body body, RequestTemplate template, @Nullable Call call, PayloadMaker maker) {
    ContentTypes.Declared declared = ContentTypes.declared(template, call, maker);
    MediaType requested = declared.mediaType();
    if (RequestBodies.isBodiless(template)) {
      if (body.kind() != Kind.VALUE && body.fields().isEmpty()) {
        return;
      }
      if (requested == null) {
        toQuery(body, template, maker);
        return;
      }
    }
    Payload payload = maker.raw(null, body.value(), requested);
    WriteRoute route = null;
    if (payload == null) {
      MediaType wanted = requested != null ? requested : impliedType(body, maker.plan());
      route = route(body, wanted, maker);
      if (route == null) {
        toUser(body, wanted, template, maker);
        return;
      }
      payload = maker.write(null, body.value(), route);
    }
    try {
      String label = declared.apply(payload.mediaType(), template);
      Charset charset = logCharset(body, route, payload.mediaType());
      BodySetter.set(payload, charset, template, call, maker.plan());
      if (call != null) {
        BodyCodec codec = route == null ? null : route.codec();
        ContentTypes.Label written =
            new ContentTypes.Label(label, payload.mediaType(), codec, settings.formats());
        if (call.isScoped()) {
          call.encoded(template.body(), written);
        } else {
          UnscopedCalls.encoded(template.body(), written);
        }
      }
    } catch (IOException | RuntimeException e) {
      throw maker.failure(null, e);
    }
  }

  private static @Nullable Charset logCharset(
      Body body, @Nullable WriteRoute route, MediaType written) {
    if (route != null && written.equals(route.mediaType())) {
      return route.logCharset();
    }
    boolean isText = route != null || body.value() instanceof String;
    return isText ? WriteRoute.charsetForLogs(written) : null;
  }

  private @Nullable WriteRoute route(Body body, @Nullable MediaType wanted, PayloadMaker maker) {
    return maker.plan().route(body.value(), body.type(), wanted, userEncoder);
  }

  /** The Content-Type that a body needs when none is declared; null leaves it to the codecs. */
  private @Nullable MediaType impliedType(Body body, MethodPlan plan) {
    Binaries binaries = settings.binaries();
    if (body.kind() == Kind.VALUE) {
      boolean files = binaries.needsMultipart(body.value()) || binaries.streamsFiles(body.type());
      return files && settings.formats().anyTakes(MediaType.MULTIPART) ? MediaType.MULTIPART : null;
    }
    for (Object value : body.fields().values()) {
      if (binaries.holdsBinary(value, true)) {
        return MediaType.MULTIPART;
      }
    }
    // An absent file must not change the format that the server is sent.
    for (BodyParameter parameter : plan.parameters().list()) {
      if (parameter.type() != String.class && binaries.declaresBinary(parameter.type())) {
        return MediaType.MULTIPART;
      }
    }
    return body.kind() == Kind.FIELDS ? MediaType.FORM : null;
  }

  private void toQuery(Body body, RequestTemplate template, PayloadMaker maker) {
    boolean raw =
        body.value() instanceof String || settings.binaries().isBinary(body.value().getClass());
    WriteRoute route = raw ? null : route(body, MediaType.FORM, maker);
    if (route == null) {
      if (raw || settings.formats().anyTakes(MediaType.FORM)) {
        throw maker.failure(null, MethodCheck.nameless(template.method()), null);
      }
      toUser(body, MediaType.FORM, template, maker);
      return;
    }
    Payload form = maker.write(null, body.value(), route);
    try {
      byte[] bytes = BoundedBuffer.bytesOf(form, settings.limit(Limit.BODY_BYTES));
      Queries.append(template, new String(bytes, ISO_8859_1));
    } catch (IOException | IllegalArgumentException e) {
      throw maker.failure(null, e);
    }
  }

  private void toUser(
      Body body, @Nullable MediaType wanted, RequestTemplate template, PayloadMaker maker) {
    // A method that opted in to send files must not have their names written as JSON instead.
    boolean lacksMultipart =
        settings.optIn() != null
            && wanted != null
            && wanted.type().equals("multipart")
            && !settings.formats().anyTakes(wanted);
    if (userEncoder == null || lacksMultipart) {
      throw maker.noCodec(null, body.value(), body.type(), wanted);
    }
    Type type = body.kind() == Kind.VALUE ? body.type() : MAP_STRING_WILDCARD;
    userEncoder.encoder().encode(body.value(), type, template);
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
    static @Nullable Body of(@Nullable Object body, Type type, BodyParameters parameters) {
      if (parameters.isAllArguments(type)) {
        Map<String, @Nullable Object> keyed = new LinkedHashMap<>();
        parameters.arguments(body, type).forEach(each -> keyed.put(each.name(), each.value()));
        return new Body(keyed, KEYED, Kind.ARGUMENTS);
      }
      if (body instanceof Optional<?> optional) {
        boolean declared = Generics.raw(type) == Optional.class;
        Type inner = declared ? Generics.argument(type, Optional.class, 0) : Object.class;
        return optional.isEmpty() ? null : new Body(optional.get(), inner, Kind.VALUE);
      }
      if (body instanceof Map<?, ?> && BodyParameters.isFields(type)) {
        parameters.requireNothingDropped();
        return new Body(body, KEYED, Kind.FIELDS);
      }
      return body == null ? null : new Body(body, type, Kind.VALUE);
    }

    Map<?, ?> fields() {
      return (Map<?, ?>) value;
    }
  }
}
