package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.form.internal.Rules;
import feign.Capability;
import feign.Contract;
import feign.InvocationHandlerFactory;
import feign.InvocationHandlerFactory.MethodHandler;
import feign.MethodMetadata;
import feign.QueryMapEncoder;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Applies the form rules to the query. It rewrites arguments before Feign sees them, because an
 * expander cannot turn an array into several values, and a map never reaches a query map encoder.
 */
record QueryCapability(Rules rules, Codecs codecs) implements Capability {
  /** Feign parses an interface and then, on the same thread, makes its invocation handler. */
  private static final ThreadLocal<@Nullable List<MethodMetadata>> PARSED = new ThreadLocal<>();

  @Override
  public Contract enrich(Contract contract) {
    return target -> {
      List<MethodMetadata> methods = contract.parseAndValidateMetadata(target);
      PARSED.set(methods);
      return methods;
    };
  }

  @Override
  public InvocationHandlerFactory enrich(InvocationHandlerFactory factory) {
    return (target, dispatch) -> {
      List<MethodMetadata> methods = PARSED.get();
      PARSED.remove();
      Map<Method, MethodHandler> handlers = new LinkedHashMap<>(dispatch);
      for (MethodMetadata method : methods == null ? List.<MethodMetadata>of() : methods) {
        if (!method.isIgnored() && method.targetType() == target.type()) {
          rewrite(method, handlers);
        }
      }
      return factory.create(target, handlers);
    };
  }

  @Override
  public QueryMapEncoder enrich(QueryMapEncoder encoder) {
    return value ->
        value instanceof QueryValues.Pending pending
            ? pending.encode(encoder)
            : encoder.encode(value);
  }

  /** A bridge method shares the handler of the method that it stands for. */
  private void rewrite(MethodMetadata method, Map<Method, MethodHandler> handlers) {
    MethodHandler plain = handlers.get(method.method());
    if (plain != null) {
      MethodHandler rewriting = new ArgumentRewrites(method, rules, codecs).before(plain);
      handlers.replaceAll((key, handler) -> handler.equals(plain) ? rewriting : handler);
    }
  }
}
