package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.http.Headers;
import feign.Request;
import feign.RequestTemplate;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts payloads into the {@code byte[]} bodies of Feign 13, and gets them out again. */
public final class RequestBodies {
  /** Up to this size a body is buffered, so that loggers and signers see it as always. */
  public static final int LARGEST_BUFFERED = 1 << 20;

  private RequestBodies() {}

  /** Sets the bytes themselves. With a charset, Feign takes them for text. */
  public static void setBytes(RequestTemplate template, byte[] bytes, @Nullable Charset charset) {
    Attachments.forgetStandIn(template);
    template.body(bytes, charset);
  }

  /** Sets the array that takes the place of a payload. */
  public static void setStandIn(RequestTemplate template, StandIn standIn) {
    Attachments.on(template).standIn = standIn;
    template.body(standIn.array(), UTF_8).removeHeader(Headers.LENGTH);
    long length = standIn.payload().length();
    if (length >= 0) {
      template.header(Headers.LENGTH, Long.toString(length));
    }
  }

  /** Whether the verb is one whose arguments go into the query. */
  public static boolean isBodiless(RequestTemplate template) {
    return "GET".equals(template.method()) || "HEAD".equals(template.method());
  }

  public static @Nullable Payload get(RequestTemplate template) {
    byte[] body = template.body();
    if (body == null) {
      return null;
    }
    StandIn standIn = StandIn.find(template);
    MediaType mediaType = Headers.mediaType(template.headers());
    Payload payload =
        standIn != null ? standIn.payload() : Payload.of(body, MediaType.OCTET_STREAM);
    return mediaType == null ? payload : payload.withMediaType(mediaType);
  }

  public static Request copy(
      Request request,
      Map<String, Collection<String>> headers,
      byte @Nullable [] body,
      @Nullable Charset charset) {
    return Request.create(
        request.httpMethod(), request.url(), headers, body, charset, request.requestTemplate());
  }

  public static boolean hasBody(Request request) {
    return request.body() != null && request.body().length > 0;
  }
}
