package dev.bodywork.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.bodywork.tck.Outcome.Verdict;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** For every rule, a sound codec passes, and the same codec with one fault fails. */
class EveryRuleCanFailTest {
  private final Map<String, Specimen> faults = new TreeMap<>();

  EveryRuleCanFailTest() {
    CommonFaults.addTo(faults);
    FormatFaults.addTo(faults);
    ProfileFaults.addTo(faults);
    Distortion.addTo(faults);
    StateFaults.addTo(faults);
    ReplyFaults.addTo(faults);
    LazyFaults.addTo(faults);
    SyntaxFaults.addTo(faults);
    FieldFaults.addTo(faults);
  }

  @Test
  void eachRuleHasOneIdAndOneFault() {
    assertThat(clauses().map(Clause::id)).containsExactlyInAnyOrderElementsOf(faults.keySet());
  }

  @TestFactory
  Stream<DynamicTest> aBrokenCodecFails() {
    return clauses().map(clause -> dynamicTest(clause.toString(), () -> check(clause)));
  }

  private void check(Clause clause) {
    Specimen specimen = faults.get(clause.id());
    assertThat(clause.check(specimen.sound()))
        .as("the sound codec under " + clause.id())
        .isEqualTo(Outcome.PASSED);

    Outcome outcome = clause.check(specimen.broken());
    assertThat(outcome.verdict())
        .as("the broken codec under " + clause.id())
        .isEqualTo(Verdict.FAILED);
    assertThat(outcome.detail().lines().filter(line -> !line.startsWith("  seed:")))
        .satisfiesExactly(
            line -> assertThat(line).startsWith(clause.id()).endsWith(clause.sentence()),
            line -> assertThat(line).matches("  input:    \\S.*"),
            line -> assertThat(line).matches("  expected: \\S.*"),
            line -> assertThat(line).matches("  actual:   \\S.*"));
  }

  private static Stream<Clause> clauses() {
    return Stream.of(Profile.values()).flatMap(profile -> profile.clauses().stream());
  }
}
