package dev.bodywork.internal.request;

import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.plan.MethodPlan;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.RetryableException;
import feign.Retryer;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of {@link CallScopes} where someone has replaced the invocation handler, as
 * resilience4j and ReactorFeign do. A call then begins in the encoder, and ends with an exchange
 * that Feign will not retry.
 */
public final class UnscopedCalls {
  /** By the identity of the body, since only a streaming call is attached to its template. */
  private static final Map<Object, ContentTypes.Label> LABELS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private UnscopedCalls() {}

  /** The template's call, or a new one if no handler has made any. Null for a codec used alone. */
  static @Nullable Call callOf(RequestTemplate template, MethodPlan plan) {
    Call call = Call.of(template);
    if (call != null || !plan.isUnscoped()) {
      return call;
    }
    MethodMetadata method = template.methodMetadata();
    return new Call(null, method.method(), ArgumentTaps.takeCaptured(method));
  }

  /** Whether the call outlives the encoder, as it does with a body that is still to be streamed. */
  static boolean goesOn(Call call, RequestTemplate template) {
    return call.equals(Call.of(template));
  }

  static void encoded(byte[] body, ContentTypes.Label label) {
    LABELS.put(body, label);
  }

  /** Ends a call that Feign gives up on. */
  public static Retryer around(Retryer retryer) {
    return new Retryer() {
      @Override
      public void continueOrPropagate(RetryableException failure) {
        try {
          retryer.continueOrPropagate(failure);
        } catch (RuntimeException last) {
          if (failure.hasRequest()) {
            end(failure.request().requestTemplate());
          }
          throw last;
        }
      }

      @Override
      public Retryer clone() {
        return around(retryer.clone());
      }
    };
  }

  /** The request, with the Content-Type that its body was written as. */
  static Request labelled(Request request) {
    ContentTypes.Label label = request.body() == null ? null : LABELS.get(request.body());
    return label == null ? request : label.apply(request);
  }

  static void end(@Nullable RequestTemplate template) {
    Call call = Call.of(template);
    if (call != null && !call.isScoped()) {
      call.close();
    }
  }
}
