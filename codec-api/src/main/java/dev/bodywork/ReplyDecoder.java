package dev.bodywork;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.Request;
import feign.Response;
import feign.codec.Decoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides who reads a reply: the core, a codec, or the user's own decoder. */
record ReplyDecoder(Codecs codecs, @Nullable Decoder userDecoder) implements Decoder {

  static ReplyDecoder before(Decoder builders, Codecs codecs) {
    return new ReplyDecoder(codecs, Stock.isStock(builders) ? null : builders);
  }

  @Override
  public @Nullable Object decode(Response logged, Type type) throws IOException {
    Response response = ReplyBody.restore(logged);
    Type wanted = Optionals.contentType(type);
    int status = response.status();
    boolean head = response.request().httpMethod() == Request.HttpMethod.HEAD;
    boolean absent = head || status == 204 || status == 205 || status == 404;
    if (userDecoder != null && !takes(response, type, wanted, absent)) {
      try {
        return userDecoder.decode(response, type);
      } catch (IOException | RuntimeException e) {
        response.close();
        throw e;
      }
    }
    return read(response, type, absent, true);
  }

  /** Reads the body whatever the status, and leaves nothing open. */
  @Nullable Object readPart(Response response, Type type) {
    return read(response, type, false, false);
  }

  private @Nullable Object read(Response reply, Type type, boolean absent, boolean mayStayOpen) {
    Response response = absent ? reply : ReplyRepair.inflatedIfCoded(reply);
    Type wanted = Optionals.contentType(type);
    boolean optional = Generics.raw(type) == Optional.class;
    Decoding decoding = new Decoding(codecs, response, wanted, userDecoder != null, mayStayOpen);
    try {
      Object value = absent || response.body() == null ? Decoding.EMPTY : decoding.read(optional);
      if (optional) {
        return value == Decoding.EMPTY ? Optional.empty() : Optional.ofNullable(value);
      }
      return decoding.orEmptyValue(value);
    } finally {
      decoding.release();
    }
  }

  private boolean takes(Response response, Type type, Type wanted, boolean absent) {
    if (codecs.excludes(type) || codecs.excludes(wanted)) {
      return false;
    }
    if (ReturnTypes.isRaw(Generics.raw(wanted))) {
      return true;
    }
    MediaType labelled = absent ? null : Headers.mediaType(response.headers());
    Type asked = ReturnTypes.forCodec(wanted);
    return ReplyRoute.find(codecs.formats(), response, labelled, asked, true) != null;
  }
}
