package dev.bodywork.internal.plan;

import feign.MethodMetadata;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one of Feign's builders has shown of itself so far, and the methods parsed for it. */
public final class BuilderParts {
  private final Map<Signature, MethodPlan> plans = new ConcurrentHashMap<>();
  private volatile boolean knowsEncoder;
  private volatile boolean knowsDecoder;
  private volatile @Nullable UserEncoder userEncoder;
  private volatile @Nullable UserDecoder userDecoder;

  private record Signature(Class<?> target, Method method) {}

  public void setEncoder(@Nullable UserEncoder user) {
    userEncoder = user;
    knowsEncoder = true;
  }

  public void setDecoder(@Nullable UserDecoder user) {
    userDecoder = user;
    knowsDecoder = true;
  }

  /** The plan of a method that was parsed for this builder. */
  public @Nullable MethodPlan plan(Class<?> target, Method method) {
    return plans.get(new Signature(target, method));
  }

  void parsed(MethodMetadata method, MethodPlan plan) {
    plans.put(new Signature(method.targetType(), method.method()), plan);
  }

  boolean knowsEncoder() {
    return knowsEncoder;
  }

  boolean hasStockDecoder() {
    return knowsDecoder && userDecoder == null;
  }

  @Nullable UserEncoder userEncoder() {
    return userEncoder;
  }
}
