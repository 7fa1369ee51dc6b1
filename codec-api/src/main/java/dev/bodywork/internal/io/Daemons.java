package dev.bodywork.internal.io;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Bodywork's own threads, none of which keeps the JVM alive. */
public final class Daemons {
  /** For whatever blocks on behalf of another thread. */
  public static final ExecutorService POOL =
      Executors.newCachedThreadPool(task -> named("bodywork-async", task));

  private Daemons() {}

  public static Thread named(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
