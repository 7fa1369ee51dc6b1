package dev.bodywork.internal.feign;

import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.model.NestedStreams;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Target;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One call of an interface method, through all its retries. It gives the encoder the arguments that
 * Feign withholds, and closes the call's streams when it ends.
 */
public final class Call {
  /** Feign passes the encoder and the client nothing that leads back to the call. */
  private static final ThreadLocal<@Nullable Call> CURRENT = new ThreadLocal<>();

  private static final Object[] NO_ARGUMENTS = {};

  private final @Nullable Target<?> target;
  private final Method method;
  private final @Nullable Object[] arguments;
  private final Resources resources = new Resources();
  private final Resources unlessReturned = new Resources();
  private byte @Nullable [] body;
  private @Nullable UnaryOperator<Request> label;
  private boolean reachedClient;
  private volatile boolean abandoned;

  /**
   * The target is null for a call that is not {@linkplain #run run}, and ends by {@link #close}.
   */
  public Call(@Nullable Target<?> target, Method method, @Nullable Object @Nullable [] passed) {
    this.target = target;
    this.method = method;
    // Encoding may replace one, and a handler that retries passes the same array again.
    this.arguments = passed == null ? NO_ARGUMENTS : passed.clone();
  }

  /** The template's call: the one it carries, or this thread's unless that is another client's. */
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable Call of(@Nullable RequestTemplate template) {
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
  public @Nullable Object run(MethodHandler handler) throws Throwable {
    Call outer = CURRENT.get();
    CURRENT.set(this);
    Object result = null;
    boolean failed = true;
    try {
      result = handler.invoke(arguments);
      failed = false;
      return result;
    } finally {
      CURRENT.set(outer);
      if (result instanceof CompletableFuture<?> future) {
        future.whenComplete((value, failure) -> end(failure != null));
      } else {
        end(failed);
        if (label == null && !reachedClient) {
          NestedStreams.closeWithin(arguments);
        }
      }
    }
  }

  private void end(boolean failed) {
    close();
    if (failed) {
      abandoned = true;
      unlessReturned.closeAll();
    }
  }

  public void close() {
    resources.closeAll();
  }

  /** Whether an invocation handler spans it. */
  public boolean isScoped() {
    return target != null;
  }

  /** The very array that Feign goes on to read. */
  public @Nullable Object[] arguments() {
    return arguments;
  }

  /** What is closed when the call ends. */
  public Resources resources() {
    return resources;
  }

  /** Closes this if the call fails or is cancelled, and at once if it has been. */
  public void onAbandon(AutoCloseable resource) {
    unlessReturned.add(resource);
    if (abandoned) {
      unlessReturned.closeAll();
    }
  }

  /** Notes that the body is written, and what keeps its Content-Type true from here on. */
  public void encoded(byte[] body, UnaryOperator<Request> label) {
    this.body = body;
    this.label = label;
  }

  /** Notes that the request has reached the client, and gives the label of its body. */
  public @Nullable UnaryOperator<Request> sending() {
    reachedClient = true;
    return label == null ? null : this::labelled;
  }

  /** The label says nothing of a body that an interceptor put in the place of ours. */
  private Request labelled(Request request) {
    return label != null && request.body() == body ? label.apply(request) : request;
  }
}
