package dev.bodywork.internal.request;

import dev.bodywork.internal.feign.Call;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.plan.BuilderParts;
import dev.bodywork.internal.plan.MethodPlan;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.Target;
import feign.Util;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs each request of a client within a {@link Call}, with the arguments that its plan gives. */
public record CallScopes(Settings settings, BuilderParts parts) {

  /** The handlers, with a scope around each that is Bodywork's. */
  public Map<Method, MethodHandler> around(Map<Method, MethodHandler> dispatch, Target<?> target) {
    parts.setScoped();
    // A bridge method may share the handler of the method it stands for, and must go on doing so.
    IdentityHashMap<MethodHandler, MethodHandler> made = new IdentityHashMap<>();
    dispatch.entrySet().stream()
        .filter(entry -> !Util.isDefault(entry.getKey()))
        .sorted(Comparator.comparing(entry -> entry.getKey().isBridge()))
        .forEach(
            entry ->
                made.computeIfAbsent(
                    entry.getValue(), handler -> scoped(handler, target, entry.getKey())));
    Map<Method, MethodHandler> handlers = new LinkedHashMap<>(dispatch);
    handlers.replaceAll((method, handler) -> made.getOrDefault(handler, handler));
    return handlers;
  }

  private MethodHandler scoped(MethodHandler handler, Target<?> target, Method method) {
    MethodPlan plan = parts.plan(target.type(), method);
    if (plan == null ? settings.optIn() != null : !plan.isOurs()) {
      return handler;
    }
    Map<Integer, UnaryOperator<@Nullable Object>> replacements =
        plan == null ? Map.of() : plan.replacements();
    if (replacements.isEmpty()) {
      return arguments -> new Call(target, method, arguments).run(handler);
    }
    return arguments -> {
      Call call = new Call(target, method, arguments);
      @Nullable Object[] replaced = call.arguments();
      replacements.forEach((index, rule) -> replaced[index] = rule.apply(replaced[index]));
      return call.run(handler);
    };
  }
}
