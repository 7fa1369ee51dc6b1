package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The measurements of one run, by names such as {@code Documents.readBare gson}. */
final class Results {
  private final Map<String, List<IterationResult>> iterations = new LinkedHashMap<>();

  /**
   * One operation, in the fastest iteration: a shared machine only ever adds time. Small calls can
   * also be lucky in where their threads run, so for them it is the median.
   *
   * @param micros its time
   * @param spread how much longer it took in the median iteration than in the fastest, as a
   *     fraction
   * @param bytes what it allocated
   */
  record Measure(double micros, double spread, double bytes) {}

  void add(String name, RunResult run) {
    List<IterationResult> all = iterations.computeIfAbsent(name, first -> new ArrayList<>());
    for (BenchmarkResult fork : run.getBenchmarkResults()) {
      all.addAll(fork.getIterationResults());
    }
    all.sort(Comparator.comparingDouble(Results::micros));
  }

  /** Null if the run left it out. */
  @Nullable Measure get(String name) {
    List<IterationResult> all = iterations.get(name);
    if (all == null) {
      return null;
    }
    IterationResult fastest = all.get(0);
    Result<?> allocation = requireNonNull(fastest.getSecondaryResults().get("gc.alloc.rate.norm"));
    double median = micros(all.get(all.size() / 2));
    double spread = median / micros(fastest) - 1;
    return new Measure(
        SmallCall.has(name) ? median : micros(fastest), spread, allocation.getScore());
  }

  private static double micros(IterationResult iteration) {
    return iteration.getPrimaryResult().getScore();
  }
}
