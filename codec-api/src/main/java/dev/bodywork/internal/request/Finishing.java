package dev.bodywork.internal.request;

import dev.bodywork.internal.feign.PackedQueries;
import dev.bodywork.internal.feign.Shields;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.plan.MethodPlan;
import feign.AsyncClient;
import feign.Client;
import feign.Request;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import feign.Response;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/**
 * Finishes a request that Feign has filled in, before the first interceptor or else the client sees
 * it: takes out what was put in to carry values through Feign's templates. It also ends {@linkplain
 * UnscopedCalls calls that have no scope}. Nearly all requests need neither.
 */
public final class Finishing {
  private Finishing() {}

  /** Sees that the interceptor gets the finished template. */
  public static RequestInterceptor around(RequestInterceptor interceptor) {
    return template -> {
      if (!isUnfinished(template)) {
        interceptor.apply(template);
        return;
      }
      try {
        PackedQueries.unpack(template);
        Shields.lower(template);
        interceptor.apply(template);
      } catch (RuntimeException e) {
        UnscopedCalls.end(template);
        throw e;
      }
    };
  }

  public static Client around(Client client) {
    return (request, options) -> {
      if (isFinished(request)) {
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
          UnscopedCalls.end(request.requestTemplate());
        }
      }
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing reports no failure.
  public static AsyncClient<Object> around(AsyncClient<Object> client) {
    return (request, options, context) -> {
      if (isFinished(request)) {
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
              UnscopedCalls.end(request.requestTemplate());
            }
          });
      return exchange;
    };
  }

  private static Request finished(Request request) {
    if (request.requestTemplate() != null) {
      return Shields.lowered(PackedQueries.unpacked(UnscopedCalls.labelled(request)));
    }
    if (PackedQueries.isPacked(request)) {
      throw Failures.encode(
          request,
          "a client's wrapper dropped the template before the query was finished. "
              + Shields.REMEDY,
          null);
    }
    return Shields.lowered(UnscopedCalls.labelled(request));
  }

  /** A wrapper may have dropped the template, and so what says that the request is. */
  private static boolean isFinished(Request request) {
    return request.requestTemplate() != null && !isUnfinished(request.requestTemplate());
  }

  private static boolean isUnfinished(RequestTemplate template) {
    MethodPlan plan = MethodPlan.find(template.methodMetadata());
    return plan != null && (plan.isUnscoped() || plan.hasShielded());
  }
}
