package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** The measurements of one run, by names such as {@code Documents.readBare gson}. */
final class Results {
  private final Map<String, Measure> measures = new LinkedHashMap<>();

  /**
   * Microseconds and their error at 99.9% confidence, and the bytes allocated, for one operation.
   */
  record Measure(double micros, double error, double bytes) {}

  Results(Collection<RunResult> results) {
    for (RunResult result : results) {
      Result<?> time = result.getPrimaryResult();
      Result<?> allocation = requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
      measures.put(
          nameOf(result.getParams()),
          new Measure(time.getScore(), time.getScoreError(), allocation.getScore()));
    }
  }

  /** Null if the run left it out. */
  @Nullable Measure get(String name) {
    return measures.get(name);
  }

  private static String nameOf(BenchmarkParams params) {
    StringBuilder name = new StringBuilder(params.getBenchmark());
    name.delete(0, Results.class.getPackageName().length() + 1);
    params.getParamsKeys().forEach(key -> name.append(' ').append(params.getParam(key)));
    return name.toString();
  }
}
