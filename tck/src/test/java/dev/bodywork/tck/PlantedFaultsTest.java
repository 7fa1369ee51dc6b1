package dev.bodywork.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each wrong value is found in each format, whether it is made in writing or in reading. */
class PlantedFaultsTest {
  private static final List<Saboteur> FORMATS =
      List.of(Saboteur.JSON, Saboteur.XML, Saboteur.FORM, Saboteur.MULTIPART, Saboteur.CBOR);

  /** XML cannot hold a control character, and the others here are faults in records. */
  private static final Set<String> NOT_FOR_XML = Set.of("V27", "V34", "V39", "V42", "V54");

  @TestFactory
  Stream<DynamicTest> aWrongValueFails() {
    return Distortion.all().stream()
        .flatMap(
            fault ->
                FORMATS.stream()
                    .filter(format -> applies(fault, format))
                    .map(format -> test(fault, format)));
  }

  @Test
  void aFaultThatItsReverseUndoesFails() {
    UnaryOperator<Object> negated = Distortion.deep(Boolean.class, flag -> !flag);
    for (Saboteur format : FORMATS) {
      Candidate broken = format.bothWays(negated).broken();

      assertThat(rule("V03").check(broken).verdict()).isEqualTo(Outcome.Verdict.PASSED);
      assertThat(rule("V25").check(broken).verdict()).isEqualTo(Outcome.Verdict.FAILED);
    }
  }

  static Clause rule(String id) {
    return Stream.of(Profile.values())
        .flatMap(profile -> profile.clauses().stream())
        .filter(clause -> clause.id().equals(id))
        .findAny()
        .orElseThrow();
  }

  private static boolean applies(Distortion fault, Saboteur format) {
    return format.features().containsAll(rule(fault.rule()).needs())
        && !(format == Saboteur.XML && NOT_FOR_XML.contains(fault.rule()));
  }

  private static DynamicTest test(Distortion fault, Saboteur format) {
    String name = fault.name() + ", in " + format.sound().mediaTypes().get(0);
    return dynamicTest(
        name,
        () -> {
          for (Specimen each :
              List.of(format.value(fault.change()), format.result(fault.change()))) {
            assertThat(rule(fault.rule()).check(each.broken()).verdict())
                .as(name)
                .isEqualTo(Outcome.Verdict.FAILED);
          }
        });
  }
}
