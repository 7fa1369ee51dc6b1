package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.JsonOracle;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Likeness;
import dev.bodywork.tck.internal.value.Meaning;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** How much of a value the candidate's format keeps, and so how closely the kit compares. */
record Expectation(Candidate candidate, Meaning ofWriting, Likeness ofReading, Likeness ofEcho) {
  private static final Object SHAPED =
      Map.of("none", List.of(), "one", List.of("a"), "inner", Map.of("b", "c"));

  static Expectation of(Candidate candidate) {
    Oracle oracle = candidate.oracle();
    boolean json = oracle instanceof JsonOracle;
    boolean shapes = json || (oracle instanceof AuthorsOracle && keepsShapes(candidate, oracle));
    boolean emptyForNull = !(json && candidate.has(CONVENTIONS));
    return new Expectation(
        candidate,
        new Meaning(shapes, json, emptyForNull),
        new Likeness(shapes, !shapes && oracle instanceof AuthorsOracle),
        new Likeness(shapes, emptyForNull));
  }

  /** False if the author's own reference loses or refuses something of the value. */
  boolean formatHolds(Object value, Whim whim) {
    if (!(candidate.oracle() instanceof AuthorsOracle oracle)) {
      return true;
    }
    try {
      byte[] body = oracle.write(Trees.of(value), whim);
      return ofWriting.holds(value, oracle.parse(body, candidate.mediaType()));
    } catch (IOException | RuntimeException refused) {
      return false;
    }
  }

  /** Whether the codec has promised to read an object with a property missing. */
  boolean readsGaps() {
    return candidate.has(CONVENTIONS) && candidate.format() != Format.OTHER;
  }

  /** Only JSON is sure to hold a null in a list or a map. */
  boolean mayRefuse(Leg leg, Object value) {
    if (leg == Leg.READ && !readsGaps()) {
      return holds(value, each -> each == null || (!ofReading.shapes() && isEmpty(each)));
    }
    return candidate.format() != Format.JSON && holds(value, Expectation::hasNullElement);
  }

  String shown(Object tree) {
    return Shown.value(ofWriting.shapes() ? tree : Trees.flat(tree));
  }

  private static boolean holds(@Nullable Object value, Predicate<@Nullable Object> test) {
    return test.test(value) || Trees.parts(value).stream().anyMatch(part -> holds(part, test));
  }

  private static boolean isEmpty(Object value) {
    return (value instanceof Map || Trees.isSequence(value)) && Trees.parts(value).isEmpty();
  }

  private static boolean hasNullElement(@Nullable Object value) {
    return value != null
        && !Members.isSample(value)
        && Trees.parts(value).stream().anyMatch(Objects::isNull);
  }

  private static boolean keepsShapes(Candidate candidate, Oracle oracle) {
    try {
      return SHAPED.equals(oracle.parse(oracle.write(SHAPED), candidate.mediaType()));
    } catch (IOException | RuntimeException refused) {
      return false;
    }
  }
}
