package dev.bodywork.json.internal;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Union;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The readers and writers of one library at one limit of nesting, each found once. */
final class Bindings {
  private final Binder binder;
  private final int depth;
  private final Map<Type, ValueWriter> writers = new ConcurrentHashMap<>();
  private final Map<Type, ValueReader> readers = new ConcurrentHashMap<>();
  private @Nullable Binder withUnions;

  Bindings(Binder binder, int depth) {
    this.binder = binder;
    this.depth = depth;
  }

  Binder binder() {
    return binder;
  }

  int depth() {
    return depth;
  }

  ValueWriter writer(Type type) {
    ValueWriter known = writers.get(type);
    return known != null ? known : writers.computeIfAbsent(type, this::findWriter);
  }

  /** A primitive is read boxed, so that a null is not taken for zero. */
  ValueReader reader(Type type) {
    ValueReader known = readers.get(type);
    return known != null ? known : readers.computeIfAbsent(type, this::findReader);
  }

  private ValueReader findReader(Type type) {
    boolean isGraphQl = Union.Scope.class.isAssignableFrom(Generics.raw(type));
    return isGraphQl ? withUnions().reader(type) : binder.reader(boxed(type));
  }

  private synchronized Binder withUnions() {
    if (withUnions == null) {
      withUnions = binder.withUnions();
    }
    return withUnions;
  }

  private ValueWriter findWriter(Type type) {
    ValueWriter writer = binder.writer(type);
    return (value, out) -> {
      try {
        writer.write(value, out);
      } catch (LimitException e) {
        throw e.limit() == Limit.DEPTH
            ? new IOException("the value is cyclic, or " + e.getMessage(), e)
            : e;
      }
    };
  }

  private static Type boxed(Type type) {
    return type instanceof Class<?> plain ? MethodType.methodType(plain).wrap().returnType() : type;
  }
}
