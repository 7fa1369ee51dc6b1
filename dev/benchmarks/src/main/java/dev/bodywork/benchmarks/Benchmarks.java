package dev.bodywork.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks that the report compares, and writes it to the working directory. */
final class Benchmarks {
  /** Takes JMH's own command line. Its forks are the rounds, and its iterations the turns. */
  private final Options given;

  private final Results results = new Results();

  private Benchmarks(Options given) {
    this.given = given;
  }

  public static void main(String[] arguments)
      throws CommandLineOptionException, RunnerException, IOException {
    Benchmarks benchmarks = new Benchmarks(new CommandLineOptions(arguments));
    benchmarks.run();
    System.out.println();
    System.out.print(benchmarks.write().markdown());
  }

  /** Done after each benchmark, so that a run that is stopped leaves what it has. */
  private Report write() throws IOException {
    Report report = new Report(results);
    Files.writeString(Path.of("benchmarks.md"), report.markdown());
    Files.writeString(Path.of("benchmarks.svg"), report.svg());
    return report;
  }

  private void run() throws RunnerException, IOException {
    List<String> alone = new ArrayList<>();
    List<String> inTurns = new ArrayList<>();
    for (String name : Comparison.benchmarks()) {
      if (isAskedFor(name)) {
        (SmallCall.has(name) ? inTurns : alone).add(name);
      }
    }
    // A benchmark's forks are a whole round apart, so that one slow spell cannot take them all.
    for (int round = 0; round < given.getForkCount().orElse(1); round++) {
      runInTurns(inTurns);
      for (String name : alone) {
        runAlone(name);
        write();
      }
    }
  }

  private boolean isAskedFor(String name) {
    return given.getIncludes().isEmpty()
        || given.getIncludes().stream()
            .anyMatch(each -> Pattern.compile(each).matcher(name).find());
  }

  private void runAlone(String name) throws RunnerException {
    System.out.println(name);
    Options options =
        optionsFor(name)
            .forks(1)
            .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseG1GC")
            .warmupIterations(given.getWarmupIterations().orElse(4))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.seconds(1)))
            .measurementIterations(given.getMeasurementIterations().orElse(8))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(200)))
            .build();
    results.add(name, new Runner(options).runSingle());
  }

  /**
   * Calls over a socket need a long warm-up, and their time swings with the scheduler. So they
   * share this JVM and take short turns, which gives both sides of a ratio the same weather.
   */
  private void runInTurns(List<String> names) throws RunnerException {
    int warmUps = given.getWarmupIterations().orElse(7);
    for (int turn = -warmUps; turn < given.getMeasurementIterations().orElse(9); turn++) {
      for (String name : names) {
        Options options =
            optionsFor(name)
                .forks(0)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(50))
                .measurementIterations(1)
                .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(200)))
                .build();
        RunResult result = new Runner(options).runSingle();
        if (turn >= 0) {
          results.add(name, result);
        }
      }
    }
  }

  /** A name is that of a method, and then the value of the one parameter of its class, if any. */
  private ChainedOptionsBuilder optionsFor(String name) {
    String[] words = name.split(" ", -1);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + Pattern.quote(words[0]) + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .addProfiler(GCProfiler.class)
            .verbosity(given.verbosity().orElse(VerboseMode.SILENT))
            .shouldFailOnError(true);
    given.getProfilers().forEach(each -> options.addProfiler(each.getKlass(), each.getOpts()));
    return words.length == 1 ? options : options.param(parameterOf(words[0]), words[1]);
  }

  private static String parameterOf(String method) {
    String type =
        Benchmarks.class.getPackageName() + "." + method.substring(0, method.indexOf('.'));
    try {
      return Stream.of(Class.forName(type).getFields())
          .filter(field -> field.isAnnotationPresent(Param.class))
          .findFirst()
          .orElseThrow()
          .getName();
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(method, e);
    }
  }
}
