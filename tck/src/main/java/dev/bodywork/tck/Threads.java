package dev.bodywork.tck;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Runs a check on many threads at once. */
final class Threads {
  private static final int COUNT = 8;
  private static final int ROUNDS = 150;

  private Threads() {}

  /** One thread's check. No two threads or rounds get the same text. */
  interface Round {
    void run(String text) throws IOException;
  }

  static void race(Supplier<Round> perThread) throws Throwable {
    CyclicBarrier start = new CyclicBarrier(COUNT);
    List<Callable<Boolean>> tasks = new ArrayList<>();
    for (int thread = 0; thread < COUNT; thread++) {
      Round round = perThread.get();
      String prefix = ("thread" + thread).repeat(1 + 20 * thread);
      tasks.add(
          () -> {
            start.await();
            for (int i = 0; i < ROUNDS; i++) {
              round.run(prefix + "round" + i);
            }
            return true;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(COUNT);
    try {
      for (Future<Boolean> task : pool.invokeAll(tasks)) {
        task.get();
      }
    } catch (ExecutionException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    } finally {
      pool.shutdownNow();
    }
  }
}
