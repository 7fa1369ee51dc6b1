package dev.bodywork.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Shown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** What a failure among generated values tells, and what a rule leaves behind. */
@Isolated
class SearchTest {
  @Test
  void aFailureGivesTheSmallestValueAndTheSeed() {
    Specimen lossy =
        Saboteur.JSON.value(Distortion.deep(String.class, text -> text.replace("\u1234", "")));

    assertThat(PlantedFaultsTest.rule("V26").check(lossy.broken()).detail())
        .endsWith(
            """
              input:    POST Note{count=0, done=false, text="\\u1234"}, as application/json
              expected: {count=0, done=false, text="\\u1234"}
              actual:   {count=0, done=false, text=""}
              seed:     -Dbodywork.tck.seed=\
            """
                + Search.seed());
  }

  @Test
  void aListShrinksToTheLengthThatFails() {
    List<Integer> lengths = new ArrayList<>();
    Search.Check atMost =
        list -> {
          int length = ((List<?>) list).size();
          if (length > 20) {
            lengths.add(length);
            throw new Violation("a list", "20 at most", "more", null);
          }
        };

    assertThatThrownBy(() -> Search.forAll(List.of(Collections.nCopies(500, 0L)), atMost))
        .isInstanceOf(Violation.class);
    assertThat(lengths).startsWith(500).endsWith(21);
  }

  @Test
  void aSeedGivesTheSameValuesEachTime() {
    Function<Long, String> orders =
        seed -> Shown.value(new Generator(new Random(seed)).withGaps().values(Order.class, 40));

    assertThat(orders.apply(5L)).isEqualTo(orders.apply(5L)).isNotEqualTo(orders.apply(6L));
  }

  @Test
  void theLocaleAndZoneAreRestoredAfterAFailure() {
    List<Object> before = List.of(Locale.getDefault(), TimeZone.getDefault());

    Outcome outcome =
        PlantedFaultsTest.rule("V54").check(Saboteur.JSON.writes("true", "false").broken());

    assertThat(outcome.detail()).contains("in the locale tr-TR and the zone America/New_York");
    assertThat(List.of(Locale.getDefault(), TimeZone.getDefault())).isEqualTo(before);
  }
}
