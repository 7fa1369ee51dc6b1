package dev.bodywork.internal.request;

import dev.bodywork.Limit;
import dev.bodywork.Payload;
import dev.bodywork.internal.feign.Attachments;
import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.feign.StandIn;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.PayloadSource;
import dev.bodywork.internal.plan.BodyParameters;
import dev.bodywork.internal.plan.MethodPlan;
import dev.bodywork.internal.plan.WriteRoute;
import feign.RequestTemplate;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Makes a payload the body of a request: streamed if the method's plan says so, else in memory. */
public final class BodySetter {
  private BodySetter() {}

  /** For a payload of an interceptor's or an encoder's. It sets the Content-Type too. */
  public static void attach(Payload payload, RequestTemplate template) {
    boolean inMemory = PayloadSource.of(payload).isInMemory();
    Charset charset = inMemory ? WriteRoute.charsetForLogs(payload.mediaType()) : null;
    MethodPlan plan = MethodPlan.find(template.methodMetadata());
    try {
      set(
          payload,
          charset,
          template,
          plan == null ? null : UnscopedCalls.callOf(template, plan),
          plan);
      Headers.setType(template, payload.mediaType().toString());
    } catch (IOException e) {
      String where = new BodyParameters(template.methodMetadata()).describe(null);
      throw Failures.encode(where, Failures.reason(e), e);
    }
  }

  /**
   * Streaming needs a call, which closes the payload in the end.
   *
   * @param charset see {@link WriteRoute#charsetForLogs}; null for the user's own bytes, which may
   *     not be the text that their label says
   */
  static void set(
      Payload payload,
      @Nullable Charset charset,
      RequestTemplate template,
      @Nullable Call call,
      @Nullable MethodPlan plan)
      throws IOException {
    long limit = plan == null ? Limit.BODY_BYTES.defaultValue() : plan.bodyLimit();
    if (call != null && plan != null && plan.streams(payload)) {
      StandIn standIn = new StandIn(payload, limit);
      call.resources().add(standIn);
      RequestBodies.setStandIn(template, standIn);
      if (!call.isScoped()) {
        Attachments.on(template).call = call;
      }
      return;
    }
    try (payload) {
      RequestBodies.setBytes(template, BoundedBuffer.bytesOf(payload, limit), charset);
    }
  }
}
