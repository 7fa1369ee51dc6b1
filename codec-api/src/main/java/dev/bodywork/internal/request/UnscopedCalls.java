package dev.bodywork.internal.request;

import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.feign.PackedQueries;
import dev.bodywork.internal.plan.MethodPlan;
import feign.AsyncClient;
import feign.Client;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import feign.Response;
import feign.RetryableException;
import feign.Retryer;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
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

  /** Sees that the interceptor gets the finished query. */
  public static RequestInterceptor around(RequestInterceptor interceptor) {
    return template -> {
      if (!isUnscoped(template)) {
        interceptor.apply(template);
        return;
      }
      try {
        PackedQueries.unpack(template);
        interceptor.apply(template);
      } catch (RuntimeException e) {
        end(template);
        throw e;
      }
    };
  }

  public static Client around(Client client) {
    return (request, options) -> {
      if (!isUnscoped(request.requestTemplate())) {
        return client.execute(request, options);
      }
      boolean mayBeRetried = false;
      try {
        return client.execute(finished(request), options);
      } catch (IOException e) {
        mayBeRetried = true;
        throw e;
      } finally {
        if (!mayBeRetried) {
          end(request.requestTemplate());
        }
      }
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing reports no failure.
  public static AsyncClient<Object> around(AsyncClient<Object> client) {
    return (request, options, context) -> {
      if (!isUnscoped(request.requestTemplate())) {
        return client.execute(request, options, context);
      }
      CompletableFuture<Response> exchange;
      try {
        exchange = client.execute(finished(request), options, context);
      } catch (RuntimeException e) {
        exchange = CompletableFuture.failedFuture(e);
      }
      exchange.whenComplete(
          (response, failure) -> {
            if (failure == null || !(failure.getCause() instanceof IOException)) {
              end(request.requestTemplate());
            }
          });
      return exchange;
    };
  }

  /** Ends a call that Feign gives up on. */
  public static Retryer around(Retryer retryer) {
    return new Retryer() {
      @Override
      public void continueOrPropagate(RetryableException failure) {
        try {
          retryer.continueOrPropagate(failure);
        } catch (RuntimeException last) {
          if (failure.hasRequest() && isUnscoped(failure.request().requestTemplate())) {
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

  private static Request finished(Request request) {
    ContentTypes.Label label = request.body() == null ? null : LABELS.get(request.body());
    return PackedQueries.unpacked(label == null ? request : label.apply(request));
  }

  private static boolean isUnscoped(@Nullable RequestTemplate template) {
    MethodPlan plan = template == null ? null : MethodPlan.find(template.methodMetadata());
    return plan != null && plan.isUnscoped();
  }

  private static void end(RequestTemplate template) {
    Call call = Call.of(template);
    if (call != null && !call.isScoped()) {
      call.close();
    }
  }
}
