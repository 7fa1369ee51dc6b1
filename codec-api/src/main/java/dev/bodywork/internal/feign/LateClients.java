package dev.bodywork.internal.feign;

import dev.bodywork.internal.io.Daemons;
import feign.AsyncClient;
import feign.Client;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.RequestTemplate;
import java.lang.reflect.Field;
import java.util.function.UnaryOperator;

/**
 * With no client on an asynchronous builder, Feign 13.17 shows capabilities a null, and hides the
 * builder's executor. It uses that executor only if the null is left alone. So the client that it
 * then makes is guarded late, in the handler of each method.
 */
public final class LateClients {
  private LateClients() {}

  /** Whether Feign's package is open, which on the module path it may not be. */
  public static boolean canBeReached() {
    return !Wrappers.openFields(RequestTemplate.class).isEmpty();
  }

  /** What Feign would have made, with no executor on the builder. */
  @SuppressWarnings("deprecation") // The classes that replace these are not in Feign 13.6.
  public static AsyncClient<Object> stock() {
    return new AsyncClient.Default<>(new Client.Default(null, null), Daemons.POOL);
  }

  /**
   * Guards the client of one handler, and says whether it could.
   *
   * @param guard gets Feign's own client, or {@link #stock} if later capabilities wrapped the null
   */
  @SuppressWarnings("unchecked")
  public static boolean guard(MethodHandler wrapped, UnaryOperator<AsyncClient<Object>> guard) {
    Object handler = Wrappers.innermost(wrapped, MethodHandler.class).get(0);
    Field field = Rewrapping.delegateField(handler, AsyncClient.class);
    Object client = field == null ? null : Wrappers.read(field, handler);
    if (field == null || client == null) {
      return false;
    }
    if (FeignDefaults.isExactly(client)) {
      return Rewrapping.set(field, handler, guard.apply((AsyncClient<Object>) client));
    }
    Object filled = Rewrapping.filled(client, AsyncClient.class, () -> guard.apply(stock()));
    // Wrappers that have no null in them were filled for an earlier method.
    return filled == null || Rewrapping.set(field, handler, filled);
  }
}
