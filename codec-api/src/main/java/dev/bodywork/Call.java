package dev.bodywork;

import feign.InvocationHandlerFactory;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.MethodMetadata;
import feign.RequestTemplate;
import feign.Target;
import feign.Util;
import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One call of an interface method, through all its retries. It gives the encoder the arguments that
 * Feign withholds, and closes the call's streams when it ends.
 */
final class Call {
  private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();
  private static final Object[] NO_ARGUMENTS = {};

  private final Target<?> target;
  private final Method method;
  private final @Nullable Object[] arguments;
  private final long bodyLimit;
  private final Resources resources = new Resources();
  private ContentTypes.@Nullable Label label;
  private boolean reachedClient;

  private Call(Target<?> target, Method method, Object @Nullable [] passed, long bodyLimit) {
    this.target = target;
    this.method = method;
    // Encoding may replace one, and a handler that retries passes the same array again.
    this.arguments = passed == null ? NO_ARGUMENTS : passed.clone();
    this.bodyLimit = bodyLimit;
  }

  /** Runs every request of the factory's clients within a call. */
  static InvocationHandlerFactory around(InvocationHandlerFactory factory, long bodyLimit) {
    return (target, dispatch) -> {
      // A bridge method shares the handler of the method it stands for, and must go on doing so.
      IdentityHashMap<MethodHandler, MethodHandler> made = new IdentityHashMap<>();
      Map<Method, MethodHandler> scoped = new LinkedHashMap<>(dispatch);
      scoped.replaceAll(
          (method, handler) ->
              Util.isDefault(method)
                  ? handler
                  : made.computeIfAbsent(
                      handler, same -> scope(handler, target, method, bodyLimit)));
      return factory.create(target, scoped);
    };
  }

  private static MethodHandler scope(
      MethodHandler handler, Target<?> target, Method method, long bodyLimit) {
    return arguments -> new Call(target, method, arguments, bodyLimit).run(handler);
  }

  /** The template's call: the one it carries, or this thread's unless that is another client's. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Call of(@Nullable RequestTemplate template) {
    Attachments<?> attachments = Attachments.of(template);
    if (attachments != null && attachments.call != null) {
      return attachments.call;
    }
    Call call = CURRENT.get();
    if (call == null || template == null || Attachments.targetOf(template) != call.target) {
      return null;
    }
    MethodMetadata method = template.methodMetadata();
    return method != null && method.method().getName().equals(call.method.getName()) ? call : null;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing reports no failure.
  private @Nullable Object run(MethodHandler handler) throws Throwable {
    Call outer = CURRENT.get();
    CURRENT.set(this);
    Object result = null;
    try {
      result = handler.invoke(arguments);
      return result;
    } finally {
      CURRENT.set(outer);
      if (result instanceof CompletableFuture<?> future) {
        future.whenComplete((value, failure) -> resources.closeAll());
      } else {
        end();
      }
    }
  }

  private void end() {
    resources.closeAll();
    if (label == null && !reachedClient) {
      Resources.closeWithin(arguments);
    }
  }

  /** The very array that Feign goes on to read. */
  @Nullable Object[] arguments() {
    return arguments;
  }

  long bodyLimit() {
    return bodyLimit;
  }

  Resources resources() {
    return resources;
  }

  void encoded(ContentTypes.Label label) {
    this.label = label;
  }

  /** Notes that the request has reached the client, and gives the label of its body. */
  ContentTypes.@Nullable Label sending() {
    reachedClient = true;
    return label;
  }
}
