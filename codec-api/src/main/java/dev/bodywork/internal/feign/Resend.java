package dev.bodywork.internal.feign;

import static java.util.Objects.requireNonNull;

import dev.bodywork.Reconnect;
import dev.bodywork.internal.http.Headers;
import feign.AsyncClient;
import feign.Client;
import feign.Logger;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestInterceptor;
import feign.RequestTemplate;
import feign.Response;
import feign.ResponseHandler;
import feign.ResponseInterceptor;
import feign.Target;
import feign.codec.Decoder;
import feign.codec.ErrorDecoder;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sends the request of a {@link Reconnect} method again, after its call has returned. Feign offers
 * no way to, and its invocation handler may have been replaced. So this notes each part that the
 * first attempt passes, and takes the later ones the same way.
 */
public final class Resend {
  /** As it was before any interceptor, since Feign's own retries pile up their headers. */
  private final RequestTemplate original;

  private final Target<?> target;
  private final List<RequestInterceptor> interceptors = new ArrayList<>();
  private boolean withinInterceptor;
  private volatile @Nullable Exchange exchange;
  private volatile ResponseInterceptor.@Nullable Chain chain;
  private volatile @Nullable Decoder decoder;

  private interface Exchange {
    Response make(Request request) throws Exception;
  }

  private Resend(RequestTemplate template) {
    this.original = RequestTemplate.from(template);
    this.target = requireNonNull(Attachments.targetOf(template));
  }

  public static @Nullable Reconnect annotationOf(@Nullable MethodMetadata method) {
    return method == null || method.method() == null
        ? null
        : method.method().getAnnotation(Reconnect.class);
  }

  /** Null unless the reply came to a {@link Reconnect} method, through all the wrappers below. */
  public static @Nullable Resend of(Response response) {
    Resend resend = attachedTo(response.request().requestTemplate());
    return resend != null && resend.exchange != null && resend.chain != null ? resend : null;
  }

  public static RequestInterceptor around(RequestInterceptor interceptor) {
    return template -> {
      Resend resend = on(template);
      if (resend == null || resend.exchange != null || resend.withinInterceptor) {
        interceptor.apply(template);
        return;
      }
      resend.interceptors.add(interceptor);
      resend.withinInterceptor = true;
      interceptor.apply(template);
      resend.withinInterceptor = false;
    };
  }

  public static Client around(Client client) {
    return (request, options) -> {
      note(request, again -> client.execute(again, options));
      return client.execute(request, options);
    };
  }

  public static AsyncClient<Object> around(AsyncClient<Object> client) {
    return (request, options, context) -> {
      note(request, again -> await(client.execute(again, options, context)));
      return client.execute(request, options, context);
    };
  }

  public static ResponseInterceptor.Chain aroundChain(ResponseInterceptor.Chain chain) {
    return context -> {
      Resend resend = attachedTo(context.response().request().requestTemplate());
      if (resend != null) {
        resend.decoder = context.decoder();
        resend.chain = chain;
      }
      return chain.next(context);
    };
  }

  public Reconnect annotation() {
    return requireNonNull(annotationOf(original.methodMetadata()));
  }

  /** A new request: changed, and then passed through the interceptors and the target. */
  public Request request(Consumer<RequestTemplate> change) {
    RequestTemplate template = resolvedCopy(original).feignTarget(target);
    change.accept(template);
    interceptors.forEach(interceptor -> interceptor.apply(template));
    return interceptors.isEmpty() ? targetedAgain(template) : target.apply(template);
  }

  /** With no interceptor, the copy was made after the target's turn, and may hold an old token. */
  private Request targetedAgain(RequestTemplate template) {
    Map<String, Collection<String>> before = template.headers();
    Request request = target.apply(template);
    Map<String, Collection<String>> headers = Headers.without(request.headers());
    before.forEach(
        (name, old) -> {
          Collection<String> values = headers.get(name);
          if (values != null && !old.containsAll(values)) {
            values.removeAll(old);
          }
        });
    return RequestBodies.copy(request, headers, request.body(), request.charset());
  }

  /** Blocks until the head of the reply has come. */
  public Response send(Request request) throws Exception {
    return requireNonNull(exchange).make(request).toBuilder().request(request).build();
  }

  /** The open body, by way of the response interceptors. Throws what the error decoder gives. */
  public InputStream open(Response response, ErrorDecoder errors) throws Exception {
    ResponseHandler handler =
        new ResponseHandler(
            Logger.Level.NONE, new Logger.NoOpLogger(), decoder, errors, false, true, false, chain);
    String key = original.methodMetadata().configKey();
    return handler.handleResponse(key, response, InputStream.class, 0) instanceof InputStream body
        ? body
        : InputStream.nullInputStream();
  }

  private static @Nullable Resend attachedTo(@Nullable RequestTemplate template) {
    Attachments<?> attachments = Attachments.of(template);
    return attachments == null ? null : attachments.resend;
  }

  private static @Nullable Resend on(@Nullable RequestTemplate template) {
    if (template == null || annotationOf(template.methodMetadata()) == null) {
      return null;
    }
    Attachments<?> attachments = Attachments.on(template);
    if (attachments.resend == null) {
      attachments.resend = new Resend(template);
    }
    return attachments.resend;
  }

  private static void note(Request first, Exchange exchange) {
    Resend resend = on(first.requestTemplate());
    if (resend != null && resend.exchange == null) {
      Call call = Call.of(first.requestTemplate());
      UnaryOperator<Request> label = call == null ? null : call.sending();
      resend.exchange = label == null ? exchange : again -> exchange.make(label.apply(again));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing reports no failure.
  private static Response await(CompletableFuture<Response> reply) throws Exception {
    try {
      return reply.get();
    } catch (InterruptedException e) {
      reply.thenAccept(Response::close);
      throw e;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  /** A copy forgets that it was resolved. Resolving it again would expand braces in its headers. */
  private static RequestTemplate resolvedCopy(RequestTemplate template) {
    RequestTemplate copy = RequestTemplate.from(template);
    for (Field field : Wrappers.openFields(RequestTemplate.class)) {
      if (field.getName().equals("resolved") && Rewrapping.set(field, copy, true)) {
        return copy;
      }
    }
    Map<String, Collection<String>> headers = template.headers();
    RequestTemplate resolved = copy.headers(Map.of()).resolve(Map.of());
    headers.forEach(resolved::headerLiteral);
    return resolved;
  }
}
