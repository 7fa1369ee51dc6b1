package dev.bodywork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs JMH with its own command line, and writes the report to the working directory. */
final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments)
      throws CommandLineOptionException, RunnerException, IOException {
    Options given = new CommandLineOptions(arguments);
    Options options =
        new OptionsBuilder()
            .parent(given)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(1)
            .warmupIterations(given.getWarmupIterations().orElse(5))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.seconds(1)))
            .measurementIterations(given.getMeasurementIterations().orElse(12))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(250)))
            .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .build();
    // A benchmark's forks are a whole round apart, so that one slow spell cannot take them all.
    List<RunResult> runs = new ArrayList<>();
    for (int round = 0; round < given.getForkCount().orElse(2); round++) {
      runs.addAll(new Runner(options).run());
    }
    Report report = new Report(new Results(runs));
    Files.writeString(Path.of("benchmarks.md"), report.markdown());
    Files.writeString(Path.of("benchmarks.svg"), report.svg());
    System.out.println();
    System.out.print(report.markdown());
  }
}
