package dev.bodywork.internal.reply;

import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.ProblemDetails;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.format.ReturnTypes;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.ArrayInput;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.io.ReleasingInput;
import dev.bodywork.internal.io.TextInput;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.plan.MethodCheck;
import dev.bodywork.internal.plan.ReadRoute;
import feign.Response;
import feign.codec.DecodeException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one reply as one type. */
final class ReplyReader {
  /** The result for a body that is empty or blank. */
  static final Object EMPTY = new Object();

  private static final byte[] NOTHING = {};
  private static final Type MEMBERS = Generics.of(Map.class, String.class, Object.class);

  private final Settings settings;
  private final ReadValues values;
  private final Response response;
  private final Type type;
  private final Class<?> raw;
  private final boolean userHasDecoder;
  private final boolean mayStayOpen;
  private final @Nullable MediaType labelled;
  private byte[] bytes = NOTHING;
  private @Nullable MeteredInput meter;
  private boolean staysOpen;

  ReplyReader(RoutingDecoder decoder, Response response, Type type, boolean mayStayOpen) {
    this.settings = decoder.settings();
    this.values = decoder.values();
    this.response = response;
    this.type = type;
    this.raw = Generics.raw(type);
    this.userHasDecoder = decoder.userDecoder() != null;
    this.mayStayOpen = mayStayOpen;
    this.labelled = Headers.mediaType(response.headers());
  }

  /** The value, or {@link #EMPTY}. Text and bytes can be empty themselves, unless optional. */
  @Nullable Object read(boolean optional) {
    try {
      if (ReturnTypes.isRaw(raw)) {
        Object value = readRaw();
        boolean inMemory = raw == String.class || raw == byte[].class;
        return optional && inMemory && bytes.length == 0 ? EMPTY : value;
      }
      return ReturnTypes.isSequence(raw) ? readLazily() : readWhole();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw ReplyFailure.of(response, type, meter == null ? bytes : meter.start(), e);
    }
  }

  @Nullable Object orEmptyValue(@Nullable Object value) {
    Object result = value == EMPTY ? ReturnTypes.empty(raw) : value;
    if (raw == boolean.class && value == EMPTY && response.status() == 404) {
      return false;
    }
    if (result == null && raw.isPrimitive() && raw != void.class) {
      throw failure("it holds no value. Return a boxed type or an Optional.");
    }
    return result;
  }

  void release() {
    if (!staysOpen) {
      response.close();
    }
  }

  private Object readRaw() throws IOException {
    if (raw == byte[].class) {
      return buffer();
    } else if (raw == String.class) {
      return inMemory(mediaType(), buffer()).text();
    }
    long length = Headers.length(response.headers());
    if (raw == Path.class || raw == File.class) {
      InputStream in = new ReleasingInput(ReplyBody.streamOf(response), response);
      Payload body = Payload.of(in, length, mediaType());
      Path file = Downloads.save(body.withProgress(settings.downloadListeners().apply(response)));
      return raw == File.class ? file.toFile() : file;
    }
    return raw == Payload.class ? Payload.of(open(), length, mediaType()) : open();
  }

  private @Nullable Object readWhole() throws IOException {
    if (raw == void.class || raw == Void.class) {
      return null;
    }
    buffer();
    Type asked = raw == ProblemDetails.class ? MEMBERS : type;
    ReadRoute route = find(asked);
    if (bytes.length == 0 && route != null && labelled != null) {
      boolean isOwn = Formats.takes(route.codec(), labelled);
      Object value = isOwn ? route.codec().readEmpty(asked, labelled) : null;
      return value == null ? EMPTY : value;
    }
    boolean text = route == null || Formats.isText(Formats.defaultOf(route.codec()));
    if (bytes.length == 0 || (text && TextInput.isBlank(bytes, mediaType()))) {
      return EMPTY;
    }
    if (route == null) {
      throw noCodec();
    }
    Object value = route.codec().read(inMemory(route.mediaType(), bytes), asked);
    return raw == ProblemDetails.class && value instanceof Map<?, ?> members
        ? values.problem(members)
        : value;
  }

  private Object readLazily() throws IOException {
    ReadRoute route = find(ReturnTypes.forCodec(type));
    if (route == null) {
      bytes = ReplyBody.streamOf(response).readNBytes(Excerpt.BYTES);
      if (bytes.length < Excerpt.BYTES && TextInput.isBlank(bytes, mediaType())) {
        return EMPTY;
      }
      throw noCodec();
    }
    MeteredInput each = new MeteredInput(open(), settings.limit(Limit.BODY_BYTES));
    Content content =
        values.content(response, route.mediaType(), new BufferedInputStream(each), each);
    Elements elements = new Elements(response, route.codec(), type, each, content);
    return raw == Stream.class ? elements.stream() : elements;
  }

  private @Nullable ReadRoute find(Type asked) {
    Type variable = Generics.variableIn(asked);
    if (variable != null) {
      throw failure(MethodCheck.unresolved(variable));
    }
    return ReadRoute.find(settings.formats(), response, labelled, asked, userHasDecoder);
  }

  /** A stream that outlives the decoder: the connection if Feign can be kept from closing it. */
  private InputStream open() throws IOException {
    InputStream live = mayStayOpen ? ReplyBody.take(response) : null;
    staysOpen = live != null;
    if (live != null) {
      return live;
    }
    return mayStayOpen && response.body().isRepeatable()
        ? response.body().asInputStream()
        : new ByteArrayInputStream(buffer());
  }

  private byte[] buffer() throws IOException {
    long limit = settings.limit(Limit.BODY_BYTES);
    Integer length = response.body().length();
    meter = new MeteredInput(ReplyBody.streamOf(response), limit);
    bytes = BoundedBuffer.bytesOf(meter, length == null ? Payload.UNKNOWN_LENGTH : length, limit);
    return bytes;
  }

  private Content inMemory(MediaType mediaType, byte[] whole) {
    return values.content(response, mediaType, new ArrayInput(whole), null);
  }

  private MediaType mediaType() {
    return labelled == null ? MediaType.OCTET_STREAM : labelled;
  }

  private DecodeException noCodec() {
    boolean named = labelled != null && settings.formats().isKnown(labelled);
    return failure(
        "no codec reads it. " + settings.formats().advice(named ? mediaType() : MediaType.JSON));
  }

  private DecodeException failure(String reason) {
    return ReplyFailure.of(response, type, bytes, reason, null);
  }
}
