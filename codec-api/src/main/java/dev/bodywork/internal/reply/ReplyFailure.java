package dev.bodywork.internal.reply;

import dev.bodywork.MediaType;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.io.TextInput;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import feign.codec.DecodeException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the error for a reply that cannot be read. It holds nothing of the request's body. */
final class ReplyFailure {
  private ReplyFailure() {}

  static DecodeException of(Response response, Type type, byte[] start, Throwable cause) {
    return cause instanceof DecodeException nested
        ? nested
        : of(response, type, start, Failures.reason(cause), cause);
  }

  static DecodeException of(
      Response response, Type type, byte[] start, String reason, @Nullable Throwable cause) {
    MediaType mediaType = Headers.mediaType(response.headers());
    String message =
        "%s: cannot read the %s reply (%s) as %s: %s%s%s"
            .formatted(
                Failures.methodOf(response.request()),
                response.status(),
                mediaType == null ? "no Content-Type" : mediaType,
                Generics.name(type),
                reason,
                hint(response, start),
                excerpt(start, mediaType));
    return cause == null
        ? new DecodeException(response.status(), message, response.request())
        : new DecodeException(response.status(), message, response.request(), cause);
  }

  private static String hint(Response response, byte[] start) {
    List<String> codings = ReplyRepair.codings(response);
    if (!codings.isEmpty()) {
      return " Its Content-Encoding is %s; only gzip and deflate are inflated."
          .formatted(Excerpt.of(String.join(", ", codings)));
    }
    if (start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
      return " It looks like gzip, but has no Content-Encoding.";
    }
    MediaType mediaType = Headers.mediaType(response.headers());
    boolean unmarked = start.length > 3 && start[0] >= 0 && (start[0] == 0) != (start[1] == 0);
    return unmarked && text(start, mediaType).indexOf(0) >= 0
        ? " It looks like UTF-16 or UTF-32 with no byte-order mark and no such charset."
        : "";
  }

  private static String excerpt(byte[] start, @Nullable MediaType mediaType) {
    return start.length == 0 ? "" : " It begins: " + Excerpt.of(text(start, mediaType));
  }

  private static String text(byte[] start, @Nullable MediaType mediaType) {
    return TextInput.approximate(
        start,
        Math.min(start.length, Excerpt.BYTES),
        mediaType == null ? MediaType.OCTET_STREAM : mediaType);
  }
}
