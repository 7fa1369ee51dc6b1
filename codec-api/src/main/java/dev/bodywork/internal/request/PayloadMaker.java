package dev.bodywork.internal.request;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.format.Binaries;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.http.LocatedEncodeException;
import dev.bodywork.internal.http.MediaTypes;
import dev.bodywork.internal.io.PayloadSource;
import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.io.SpentSources;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.UserEncoder;
import dev.bodywork.internal.plan.WriteRoute;
import feign.CollectionFormat;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Turns the values of one request into payloads. A null field name means the whole body. */
public record PayloadMaker(
    Settings settings,
    BiFunction<PayloadMaker, MediaType, WriteContext> contexts,
    @Nullable UserEncoder userEncoder,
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
    return payload.withMediaType(sameKind ? MediaTypes.withDefaults(declared, own) : declared);
  }

  public @Nullable Payload binary(@Nullable String field, Object value) {
    Binaries.Adapter<?> adapter = settings.binaries().adapter(value.getClass());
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

  Payload write(@Nullable String field, Object value, WriteRoute route) {
    WriteContext context = contexts.apply(this, route.mediaType());
    try {
      Iterator<?> elements = route.isLazy() ? elementsOf(value) : null;
      Payload payload =
          elements == null
              ? route.codec().write(value, route.type(), context)
              : route
                  .codec()
                  .writeElements(elements, Generics.argument(route.type(), List.class, 0), context);
      if (!PayloadSource.of(payload).isInMemory()) {
        resources.add(payload);
      }
      return payload;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw failure(field, e);
    }
  }

  public Payload nested(String field, Object value, MediaType mediaType) {
    Payload raw = raw(field, value, mediaType);
    if (raw != null) {
      return raw;
    }
    BodyParameter parameter = plan.parameters().named(field);
    boolean isArgument = parameter != null && Generics.raw(parameter.type()).isInstance(value);
    Type declaredType = parameter != null && isArgument ? parameter.type() : Object.class;
    WriteRoute route =
        WriteRoute.find(settings.formats(), value, declaredType, mediaType, userEncoder != null);
    if (route != null) {
      return write(field, value, route);
    }
    if (userEncoder == null) {
      throw noCodec(field, value, declaredType, mediaType);
    }
    RequestTemplate scratch = new RequestTemplate().header(Headers.TYPE, mediaType.toString());
    userEncoder.encoder().encode(value, Generics.runtime(declaredType, value), scratch);
    Payload written = RequestBodies.get(scratch);
    if (written == null) {
      throw failure(field, "the builder's encoder wrote nothing for it.", null);
    }
    return written;
  }

  EncodeException noCodec(
      @Nullable String field, Object value, Type declaredType, @Nullable MediaType requested) {
    Type type = WriteRoute.typeOf(value, declaredType);
    return failure(field, WriteRoute.noCodec(settings.formats(), type, requested), null);
  }

  EncodeException failure(@Nullable String field, Throwable cause) {
    return cause instanceof LocatedEncodeException located
        ? located
        : failure(field, Failures.reason(cause), cause);
  }

  public EncodeException failure(@Nullable String field, String reason, @Nullable Throwable cause) {
    return Failures.encode(plan.parameters().describe(field), reason, cause);
  }

  private Iterator<?> elementsOf(Object lazy) {
    if (lazy instanceof AutoCloseable closeable) {
      resources.add(closeable);
    }
    return lazy instanceof BaseStream<?, ?> stream
        ? stream.iterator()
        : SpentSources.watch((Iterator<?>) lazy);
  }
}
