package dev.bodywork.tck;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Holds a codec to numbered rules, as a JUnit 5 or 6 test class:
 *
 * <pre>{@code
 * class CsvCodecTckTest extends CodecTck {
 *   protected Candidate candidate() {
 *     return Candidate.of(new CsvCodec()).supporting(Feature.RECORDS, Feature.LISTS);
 *   }
 * }
 * }</pre>
 *
 * <p>A failure gives the rule, the input, and the expected and actual result. A skip says why.
 */
@Isolated("Some rules change the default locale and time zone.")
public abstract class CodecTck {
  /** For subclasses. */
  protected CodecTck() {}

  /** The codec and what it supports. Asked for once; all the rules share the instance. */
  protected abstract Candidate candidate();

  /** Where the Markdown report goes. By default {@code target/tck/<test class>.md}. */
  protected Path reportFile() {
    return Path.of("target", "tck", getClass().getSimpleName() + ".md");
  }

  /**
   * A test for each rule of the profiles that apply, named by its id, a space and its sentence; and
   * one skipped test for each other profile.
   */
  @TestFactory
  @Execution(ExecutionMode.SAME_THREAD)
  @ResourceLock(Resources.LOCALE)
  @ResourceLock(Resources.TIME_ZONE)
  public final List<DynamicTest> rules() {
    Candidate candidate = requireNonNull(candidate(), "candidate() returned null");
    Report report = new Report(candidate, reportFile());
    List<DynamicTest> tests = new ArrayList<>();
    for (Profile profile : Profile.values()) {
      String exclusion = profile.whyNotFor(candidate);
      if (exclusion != null) {
        report.leftOut(profile, exclusion);
        tests.add(dynamicTest(profile.title(), () -> Outcome.skipped(exclusion).signal()));
        continue;
      }
      for (Clause clause : profile.clauses()) {
        tests.add(dynamicTest(clause.toString(), () -> check(clause, candidate, report)));
      }
    }
    return tests;
  }

  private static void check(Clause clause, Candidate candidate, Report report) throws IOException {
    Outcome outcome = clause.check(candidate);
    report.add(clause, outcome);
    outcome.signal();
  }
}
