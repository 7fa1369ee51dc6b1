package dev.bodywork.internal.feign;

import dev.bodywork.internal.io.Daemons;
import feign.AsyncClient;
import feign.Client;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.RequestTemplate;
import java.lang.reflect.Field;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;

/**
 * With no client on an asynchronous builder, Feign 13.17 shows capabilities a null, and hides the
 * builder's executor. It uses that executor only if the null is left alone. So the client that it
 * then makes is guarded late, in the handler of each method.
 */
public final class LateClients {
  private final UnaryOperator<AsyncClient<Object>> guard;
  private final IdentityHashMap<Object, Object> guarded = new IdentityHashMap<>();

  /** For the clients of one builder. */
  public LateClients(UnaryOperator<AsyncClient<Object>> guard) {
    this.guard = guard;
  }

  /** Whether Feign's package is open, which on the module path it may not be. */
  public static boolean canBeReached() {
    return !Wrappers.openFields(RequestTemplate.class).isEmpty();
  }

  /** What Feign would have made, with no executor on the builder. */
  @SuppressWarnings("deprecation") // The classes that replace these are not in Feign 13.6.
  public static AsyncClient<Object> stock() {
    return new AsyncClient.Default<>(new Client.Default(null, null), Daemons.POOL);
  }

  /** Guards the client of one handler, and says whether it could. */
  public synchronized boolean guard(MethodHandler wrapped) {
    Object handler = Wrappers.innermost(wrapped, MethodHandler.class).get(0);
    Field field = Rewrapping.delegateField(handler, AsyncClient.class);
    Object client = field == null ? null : Wrappers.read(field, handler);
    return field != null
        && client != null
        && Rewrapping.set(field, handler, guarded.computeIfAbsent(client, this::guardClient));
  }

  /** Later capabilities may have wrapped the null, and then stand outside the guard. */
  @SuppressWarnings("unchecked")
  private Object guardClient(Object client) {
    Object filled = Rewrapping.filled(client, AsyncClient.class, () -> guard.apply(stock()));
    return filled == null ? guard.apply((AsyncClient<Object>) client) : filled;
  }
}
