package dev.bodywork;

import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import feign.CollectionFormat;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Turns the values of one request into payloads. A null field name means the whole body. */
record Encoding(
    Codecs codecs,
    @Nullable Encoder userEncoder,
    MethodPlan plan,
    CollectionFormat collectionFormat,
    Resources resources) {

  /** Text or bytes as they are, under the declared type if there is one; null for other values. */
  @Nullable Payload raw(@Nullable String field, Object value, @Nullable MediaType declared) {
    if (value instanceof String text) {
      try {
        return Payload.of(text, declared == null ? MediaType.TEXT : declared);
      } catch (IllegalArgumentException e) {
        throw failure(field, e);
      }
    }
    Payload payload = binary(field, value);
    if (payload == null || declared == null) {
      return payload;
    }
    MediaType own = payload.mediaType();
    boolean sameKind =
        declared.includes(own) || (Formats.isForm(own) && declared.type().equals("multipart"));
    return payload.withMediaType(sameKind ? declared.withDefaults(own) : declared);
  }

  @Nullable Payload binary(@Nullable String field, Object value) {
    Binaries.Adapter<?> adapter = codecs.binaries().adapter(value.getClass());
    if (adapter == null) {
      return null;
    }
    try {
      Payload payload = adapter.apply(value);
      resources.add(payload);
      return payload;
    } catch (RuntimeException e) {
      throw failure(field, e);
    }
  }

  @Nullable Route route(Object value, Type declaredType, @Nullable MediaType requested) {
    Type type = typeOf(value, declaredType);
    BodyCodec codec =
        requested == null
            ? codecs.formats().firstWriter(type, userEncoder != null)
            : codecs.formats().writer(type, requested);
    if (codec == null) {
      return null;
    }
    MediaType mediaType = requested == null ? Formats.defaultOf(codec) : requested;
    return new Route(
        value.getClass(),
        declaredType,
        requested,
        codec,
        type,
        mediaType,
        isLazy(value),
        RequestBodies.charsetForLogs(mediaType));
  }

  Payload write(@Nullable String field, Object value, Route route) {
    WriteContext context = new WriteContext(this, route.mediaType());
    try {
      Iterator<?> elements = route.isLazy() ? elementsOf(value) : null;
      Payload payload =
          elements == null
              ? route.codec().write(value, route.type(), context)
              : route
                  .codec()
                  .writeElements(elements, Generics.argument(route.type(), List.class, 0), context);
      if (!payload.source().isInMemory()) {
        resources.add(payload);
      }
      return payload;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw failure(field, e);
    }
  }

  Payload nested(String field, Object value, MediaType mediaType) {
    Payload raw = raw(field, value, mediaType);
    if (raw != null) {
      return raw;
    }
    BodyParameter parameter = plan.parameter(field);
    boolean isArgument = parameter != null && Generics.raw(parameter.type()).isInstance(value);
    Type declaredType = parameter != null && isArgument ? parameter.type() : Object.class;
    Route route = route(value, declaredType, mediaType);
    if (route != null) {
      return write(field, value, route);
    }
    if (userEncoder == null) {
      throw noCodec(field, value, declaredType, mediaType);
    }
    RequestTemplate scratch = new RequestTemplate().header(Headers.TYPE, mediaType.toString());
    userEncoder.encode(value, Generics.runtime(declaredType, value), scratch);
    Payload written = RequestBodies.get(scratch);
    if (written == null) {
      throw failure(field, "the builder's encoder wrote nothing for it.", null);
    }
    return written;
  }

  EncodeException noCodec(
      @Nullable String field, Object value, Type declaredType, @Nullable MediaType requested) {
    return failure(field, noCodec(codecs, typeOf(value, declaredType), requested), null);
  }

  static String noCodec(Codecs codecs, Type type, @Nullable MediaType requested) {
    return "no codec writes %s%s. %s"
        .formatted(
            Generics.name(type),
            requested == null ? "" : " as " + requested.withoutParameters(),
            codecs.formats().advice(requested == null ? MediaType.JSON : requested));
  }

  EncodeException failure(@Nullable String field, Throwable cause) {
    return cause instanceof LocatedEncodeException located
        ? located
        : failure(field, Failures.reason(cause), cause);
  }

  EncodeException failure(@Nullable String field, String reason, @Nullable Throwable cause) {
    return Failures.encode(plan.describe(field), reason, cause);
  }

  private static boolean isLazy(Object value) {
    return value instanceof BaseStream<?, ?> || value instanceof Iterator<?>;
  }

  private static Type typeOf(Object value, Type declaredType) {
    if (!isLazy(value)) {
      return Generics.runtime(declaredType, value);
    }
    Class<?> kind = value instanceof Iterator<?> ? Iterator.class : BaseStream.class;
    boolean declared = kind.isAssignableFrom(Generics.raw(declaredType));
    return Generics.of(
        List.class, declared ? Generics.argument(declaredType, kind, 0) : Object.class);
  }

  private Iterator<?> elementsOf(Object lazy) {
    if (lazy instanceof AutoCloseable closeable) {
      resources.add(closeable);
    }
    return lazy instanceof BaseStream<?, ?> stream ? stream.iterator() : (Iterator<?>) lazy;
  }
}
