package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;

import feign.Request;
import feign.RequestTemplate;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts payloads into the {@code byte[]} bodies of Feign 13, and gets them out again. */
final class RequestBodies {
  /** Up to this size a body is buffered, so that loggers and signers see it as always. */
  static final int LARGEST_BUFFERED = 1 << 20;

  private RequestBodies() {}

  static void attach(Payload payload, RequestTemplate template) {
    Call call = Call.of(template);
    long limit = call == null ? Limit.BODY_BYTES.defaultValue() : call.bodyLimit();
    try {
      set(
          payload,
          payload.source().isInMemory() ? charsetForLogs(payload.mediaType()) : null,
          template,
          call,
          limit);
      Headers.setType(template, payload.mediaType().toString());
    } catch (IOException e) {
      String where = new MethodPlan(template.methodMetadata()).describe(null);
      throw Failures.encode(where, Failures.reason(e), e);
    }
  }

  /**
   * Sets the bytes, or a stand-in if they are many and the call can stream.
   *
   * @param charset see {@link #charsetForLogs}; null for the user's own bytes, which may not be the
   *     text that their label says
   */
  static void set(
      Payload payload,
      @Nullable Charset charset,
      RequestTemplate template,
      @Nullable Call call,
      long limit)
      throws IOException {
    Attachments.forgetStandIn(template);
    if (call == null || fitsInArray(payload, limit)) {
      try (payload) {
        template.body(BoundedBuffer.bytesOf(payload, limit), charset);
      }
      return;
    }
    StandIn standIn = new StandIn(payload, limit);
    call.resources().add(standIn);
    Attachments.on(template).standIn = standIn;
    template.body(standIn.array(), UTF_8).removeHeader(Headers.LENGTH);
    if (payload.length() >= 0) {
      template.header(Headers.LENGTH, Long.toString(payload.length()));
    }
  }

  static @Nullable Payload get(RequestTemplate template) {
    byte[] body = template.body();
    if (body == null) {
      return null;
    }
    StandIn standIn = StandIn.find(body);
    MediaType mediaType = Headers.mediaType(template.headers());
    Payload payload =
        standIn != null ? standIn.payload() : Payload.of(body, MediaType.OCTET_STREAM);
    return mediaType == null ? payload : payload.withMediaType(mediaType);
  }

  static Request copy(
      Request request,
      Map<String, Collection<String>> headers,
      byte @Nullable [] body,
      @Nullable Charset charset) {
    return Request.create(
        request.httpMethod(), request.url(), headers, body, charset, request.requestTemplate());
  }

  static boolean hasBody(Request request) {
    return request.body() != null && request.body().length > 0;
  }

  private static boolean fitsInArray(Payload payload, long limit) {
    long largest = payload.source().isInMemory() ? limit : Math.min(limit, LARGEST_BUFFERED);
    return payload.source() instanceof PayloadSource.Bytes
        || (payload.length() >= 0 && payload.length() <= largest);
  }

  /**
   * With a charset, Feign logs a body as text, and some clients recode it or add the charset to the
   * Content-Type. That is harmless only for text in UTF-8.
   */
  static @Nullable Charset charsetForLogs(MediaType mediaType) {
    return Formats.isText(mediaType) && mediaType.charset().orElse(UTF_8).equals(UTF_8)
        ? UTF_8
        : null;
  }
}
