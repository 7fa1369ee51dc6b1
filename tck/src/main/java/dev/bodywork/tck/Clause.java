package dev.bodywork.tck;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** A rule and the method that checks it. */
record Clause(String id, List<Feature> needs, String sentence, Method method) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  static List<Clause> in(List<Class<?>> homes) {
    List<Clause> clauses = new ArrayList<>();
    for (Method method :
        homes.stream().flatMap(home -> Stream.of(home.getDeclaredMethods())).toList()) {
      Rule rule = method.getAnnotation(Rule.class);
      if (rule != null) {
        clauses.add(new Clause(rule.id(), List.of(rule.needs()), rule.says(), method));
      }
    }
    clauses.sort(Comparator.comparing(Clause::id));
    return List.copyOf(clauses);
  }

  Outcome check(Candidate candidate) {
    List<Feature> missing = needs.stream().filter(need -> !candidate.has(need)).toList();
    if (!missing.isEmpty()) {
      return Outcome.skipped("the candidate does not declare " + names(missing) + ".");
    }
    Trial trial = new Trial(candidate, id);
    try (trial) {
      return assertTimeoutPreemptively(PATIENCE, () -> run(trial));
    } catch (AssertionFailedError timeout) {
      return failed(
          trial,
          new Violation(
              trial,
              "an end to the call",
              "it still ran after " + PATIENCE.toSeconds() + " s",
              timeout));
    }
  }

  /** "required", or the features that make it run. */
  String level() {
    return needs.isEmpty() ? "required" : names(needs);
  }

  private Outcome run(Trial trial) throws IllegalAccessException {
    try {
      method.invoke(null, trial);
      return trial.wasIdle()
          ? Outcome.skipped("the candidate takes none of the rule's samples.")
          : Outcome.PASSED;
    } catch (InvocationTargetException e) {
      Throwable thrown = Objects.requireNonNullElse(e.getCause(), e);
      if (thrown instanceof TestAbortedException) {
        return Outcome.skipped(String.valueOf(thrown.getMessage()));
      }
      return failed(
          trial,
          thrown instanceof Violation violation
              ? violation
              : Violation.thrown(trial, "no exception", thrown));
    }
  }

  private Outcome failed(Trial trial, Violation violation) {
    String message = "%s (%s): %s\n%s".formatted(id, level(), sentence, violation.getMessage());
    if (trial.wasSeeded()) {
      message += "\n  seed:     -D" + Search.SEED_PROPERTY + "=" + Search.seed();
    }
    return new Outcome(Outcome.Verdict.FAILED, message, violation.getCause());
  }

  private static String names(List<Feature> features) {
    return features.stream().map(Feature::name).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return id + " " + sentence;
  }
}
