package dev.bodywork.internal.plan;

import feign.MethodMetadata;
import feign.QueryMapEncoder;
import feign.codec.ErrorDecoder;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one of Feign's builders has shown of itself so far, and the methods parsed for it. */
public final class BuilderParts {
  private final Map<Signature, MethodPlan> plans = new ConcurrentHashMap<>();
  private final Set<Runnable> untilScoped = Collections.newSetFromMap(new WeakHashMap<>());
  private volatile Sending sending = Sending.UNKNOWN;
  private volatile boolean scoped;
  private volatile boolean metered;
  private volatile @Nullable QueryMapEncoder queryMapEncoder;
  private volatile @Nullable ErrorDecoder errorDecoder;
  private volatile boolean knowsEncoder;
  private volatile boolean knowsDecoder;
  private volatile @Nullable UserEncoder userEncoder;
  private volatile @Nullable UserDecoder userDecoder;

  /** What stands between Feign and the client. */
  public enum Sending {
    UNKNOWN,
    /** Our guard. */
    GUARDED,
    /** Nothing yet: Feign makes the client later. */
    AWAITED
  }

  private record Signature(Class<?> target, Method method) {}

  public void setSending(Sending sending) {
    this.sending = sending;
  }

  public boolean isGuarded() {
    return sending == Sending.GUARDED;
  }

  public boolean lacksClient() {
    return sending == Sending.AWAITED;
  }

  /** Notes that our invocation handler is in use, which shows only after the first parsing. */
  public synchronized void setScoped() {
    scoped = true;
    untilScoped.forEach(Runnable::run);
    untilScoped.clear();
  }

  /** Whether Bodywork is on the builder, with an invocation handler that is not its own. */
  boolean isUnscoped() {
    return sending != Sending.UNKNOWN && !scoped;
  }

  public boolean isScoped() {
    return scoped;
  }

  /**
   * Makes a change, unless our invocation handler is in use, and undoes it if that turns out so.
   *
   * @param undo held weakly, as that may never happen
   */
  public synchronized void untilScoped(Runnable change, Runnable undo) {
    if (!scoped) {
      change.run();
      untilScoped.add(undo);
    }
  }

  /** Notes that Feign's metrics stand outside our encoder. */
  public void setMetered() {
    metered = true;
  }

  boolean isMetered() {
    return metered;
  }

  public void setQueryMapEncoder(QueryMapEncoder enriched) {
    queryMapEncoder = enriched;
  }

  public @Nullable QueryMapEncoder queryMapEncoder() {
    return queryMapEncoder;
  }

  public void setErrorDecoder(ErrorDecoder enriched) {
    errorDecoder = enriched;
  }

  public @Nullable ErrorDecoder errorDecoder() {
    return errorDecoder;
  }

  @Nullable UserDecoder userDecoder() {
    return userDecoder;
  }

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
    plan.belongsTo(this);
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
