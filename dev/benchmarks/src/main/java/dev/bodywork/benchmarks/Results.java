package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The measurements of one run, by names such as {@code Documents.readBare gson}. */
final class Results {
  private final Map<String, List<IterationResult>> iterations = new LinkedHashMap<>();

  /**
   * One operation, in the fastest iteration: a shared machine only ever adds time.
   *
   * @param micros its time
   * @param spread how much longer it took in the median iteration, as a fraction
   * @param bytes what it allocated
   */
  record Measure(double micros, double spread, double bytes) {}

  Results(Collection<RunResult> runs) {
    for (RunResult run : runs) {
      for (BenchmarkResult fork : run.getBenchmarkResults()) {
        iterations
            .computeIfAbsent(nameOf(run.getParams()), name -> new ArrayList<>())
            .addAll(fork.getIterationResults());
      }
    }
    iterations.values().forEach(all -> all.sort(Comparator.comparingDouble(Results::micros)));
  }

  /** Null if the run left it out. */
  @Nullable Measure get(String name) {
    List<IterationResult> all = iterations.get(name);
    if (all == null) {
      return null;
    }
    IterationResult fastest = all.get(0);
    Result<?> allocation = requireNonNull(fastest.getSecondaryResults().get("gc.alloc.rate.norm"));
    double spread = micros(all.get(all.size() / 2)) / micros(fastest) - 1;
    return new Measure(micros(fastest), spread, allocation.getScore());
  }

  private static double micros(IterationResult iteration) {
    return iteration.getPrimaryResult().getScore();
  }

  private static String nameOf(BenchmarkParams params) {
    StringBuilder name = new StringBuilder(params.getBenchmark());
    name.delete(0, Results.class.getPackageName().length() + 1);
    params.getParamsKeys().forEach(key -> name.append(' ').append(params.getParam(key)));
    return name.toString();
  }
}
