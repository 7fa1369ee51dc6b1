package dev.bodywork.internal.transport;

import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.plan.MethodPlan;
import feign.Request;
import feign.RequestTemplate;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a {@link Sender} needs to hand a reply to Feign. */
public final class Replies {
  private Replies() {}

  /** The length of the body that will come; negative if that is unknown or there is none. */
  public static long promised(
      Request request, int status, Map<String, Collection<String>> headers) {
    boolean none =
        request.httpMethod() == Request.HttpMethod.HEAD || status == 204 || status == 304;
    return none || headers.containsKey("Transfer-Encoding") ? -1 : Headers.length(headers);
  }

  /** A Content-Length as Feign holds it: null if it is unknown or too large. */
  public static @Nullable Integer length(long length) {
    return length < 0 || length > Integer.MAX_VALUE ? null : (int) length;
  }

  /** How the caller will read the reply. With no plan that is unknown, and so counts as raw. */
  public static ReplyBody.Use useOf(Request request, int status) {
    RequestTemplate template = request.requestTemplate();
    MethodPlan plan = MethodPlan.find(template == null ? null : template.methodMetadata());
    return plan == null ? ReplyBody.Use.RAW : plan.replyUse(status);
  }
}
