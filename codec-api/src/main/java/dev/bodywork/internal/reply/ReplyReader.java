package dev.bodywork.internal.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.io.XmlText;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.plan.MethodCheck;
import dev.bodywork.internal.plan.ReadRoute;
import feign.Response;
import feign.codec.DecodeException;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one reply as one type. */
final class ReplyReader {
  /** The result for a body that is empty or blank. */
  static final Object EMPTY = new Object();

  private static final byte[] NOTHING = {};
  private static final Type MEMBERS = Generics.of(Map.class, String.class, Object.class);

  private final RoutingDecoder decoder;
  private final Settings settings;
  private final ReadValues values;
  private final Response response;
  private final Type type;
  private final Class<?> raw;
  private final boolean userHasDecoder;
  private final boolean mayStayOpen;
  private final @Nullable MediaType labelled;
  private byte[] start = NOTHING;
  private @Nullable MeteredInput meter;
  private boolean staysOpen;

  ReplyReader(RoutingDecoder decoder, Response response, Type type, boolean mayStayOpen) {
    this.decoder = decoder;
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
      boolean resumes = mayStayOpen && ReturnTypes.isLazy(raw) && EventReplies.resumes(response);
      if (resumes || ReturnTypes.holdsEvents(type)) {
        return readEvents(resumes);
      } else if (response.body() == null) {
        return EMPTY;
      } else if (ReturnTypes.isRaw(raw)) {
        Object value = readRaw();
        boolean empty = value instanceof byte[] array ? array.length == 0 : value.equals("");
        return optional && empty ? EMPTY : value;
      }
      return ReturnTypes.isLazy(raw) ? readLazily() : readWhole();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw ReplyFailure.of(response, type, start(), e);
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
      return BoundedBuffer.bytesOf(metered(), length(), settings.limit(Limit.BODY_BYTES));
    } else if (raw == String.class) {
      return readText();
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

  private String readText() throws IOException {
    InputStream in = buffer();
    MediaType label = mediaType();
    boolean xml =
        label.subtype().endsWith("xml") || (Formats.isGeneric(label) && XmlText.begins(in));
    return Texts.decode(TextInput.utf8(in, label, xml ? XmlText.ownCharset(in) : UTF_8));
  }

  private @Nullable Object readEvents(boolean resumes) throws IOException {
    requireResolved(type);
    boolean lazy = ReturnTypes.isLazy(raw);
    InputStream body =
        response.body() == null ? InputStream.nullInputStream() : lazy ? open() : buffer();
    Elements events = new EventReplies(decoder, response).elements(body, type, resumes);
    if (lazy) {
      return events.as(raw);
    }
    return events.hasNext() ? events.all(type) : EMPTY;
  }

  private @Nullable Object readWhole() throws IOException {
    if (raw == void.class || raw == Void.class) {
      return null;
    }
    InputStream in = buffer();
    Type asked = raw == ProblemDetails.class ? MEMBERS : type;
    ReadRoute route = find(asked);
    if (in.available() == 0 && route != null && labelled != null) {
      boolean isOwn = Formats.takes(route.codec(), labelled);
      Object value = isOwn ? route.codec().readEmpty(asked, labelled) : null;
      return value == null ? EMPTY : value;
    }
    boolean text = route == null || Formats.isText(Formats.defaultOf(route.codec()));
    if (in.available() == 0 || (text && TextInput.isBlank(in, mediaType()))) {
      return EMPTY;
    }
    if (route == null) {
      throw noCodec();
    }
    route = route.orXml(settings.formats(), labelled, asked, in);
    Object value = route.codec().read(values.content(response, route.mediaType(), in, null), asked);
    return raw == ProblemDetails.class && value instanceof Map<?, ?> members
        ? values.problem(members)
        : value;
  }

  private Object readLazily() throws IOException {
    Type asked = ReturnTypes.forCodec(type);
    ReadRoute route = find(asked);
    if (route == null) {
      start = ReplyBody.streamOf(response).readNBytes(Excerpt.BYTES);
      if (start.length < Excerpt.BYTES && TextInput.isBlank(new ArrayInput(start), mediaType())) {
        return EMPTY;
      }
      throw noCodec();
    }
    MeteredInput each = new MeteredInput(open(), settings.limit(Limit.BODY_BYTES));
    InputStream in = new BufferedInputStream(each);
    route = route.orXml(settings.formats(), labelled, asked, in);
    Content content = values.content(response, route.mediaType(), in, each);
    return new CodecElements(response, route.codec(), type, each, content).as(raw);
  }

  private @Nullable ReadRoute find(Type asked) {
    requireResolved(asked);
    return ReadRoute.find(settings.formats(), response, labelled, asked, userHasDecoder);
  }

  private void requireResolved(Type asked) {
    Type variable = Generics.variableIn(asked);
    if (variable != null) {
      throw failure(MethodCheck.unresolved(variable));
    }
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
        : buffer();
  }

  private InputStream buffer() throws IOException {
    return BoundedBuffer.streamOf(metered(), length(), settings.limit(Limit.BODY_BYTES));
  }

  private long length() {
    Integer length = response.body().length();
    return length == null ? Payload.UNKNOWN_LENGTH : length;
  }

  private InputStream metered() throws IOException {
    meter = new MeteredInput(ReplyBody.streamOf(response), settings.limit(Limit.BODY_BYTES));
    return meter;
  }

  /** The first bytes, for an error. */
  private byte[] start() {
    return meter == null ? start : meter.start();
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
    return ReplyFailure.of(response, type, start(), reason, null);
  }
}
