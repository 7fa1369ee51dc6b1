package dev.bodywork.spring.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.spring.existing.Application.Setup;
import dev.bodywork.spring.existing.Run.Outcome;
import dev.bodywork.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs one application without the starter, opted out, and in the default mode. */
class ExistingApplicationTest {
  private static final String ABSENT =
      "spring.autoconfigure.exclude=dev.bodywork.spring.BodyworkAutoConfiguration";
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");

  private static final Way WITHOUT = new Way();
  private static final Way OPT_IN = new Way();
  private static final Way DEFAULT = new Way();

  /** All the calls and meters of one way, in every set-up. */
  private static final class Way {
    final Map<String, Outcome> calls = new LinkedHashMap<>();
    final Map<Setup, Map<String, Long>> meters = new EnumMap<>(Setup.class);
  }

  /** A call, and a difference that it shows. */
  private record Shown(Difference difference, String without, String with) {}

  @BeforeAll
  static void runThreeWays(@TempDir Path folder) {
    try (Loopback server = new Loopback()) {
      for (Setup setup : Setup.values()) {
        run(setup, ABSENT, server, folder, WITHOUT);
        run(setup, "bodywork.mode=opt-in", server, folder, OPT_IN);
        run(setup, "bodywork.enabled=true", server, folder, DEFAULT);
      }
    }
  }

  private static void run(Setup setup, String way, Loopback server, Path folder, Way into) {
    try (ConfigurableApplicationContext app =
        new SpringApplicationBuilder(Application.class)
            .sources(setup.beans.toArray(Class<?>[]::new))
            .web(WebApplicationType.NONE)
            .properties(setup.properties)
            .properties(way, "url=" + server.url())
            .properties("spring.cloud.discovery.client.simple.instances.balanced[0].uri=${url}")
            .run()) {
      Run run = new Run(app, server, folder);
      Application.use(run);
      run.outcomes().forEach((call, outcome) -> into.calls.put(setup + " " + call, outcome));
      into.meters.put(setup, run.meters());
    }
  }

  @Test
  void theApplicationWorksWithoutTheStarter() {
    assertThat(WITHOUT.calls.values().stream().filter(each -> each.seen().contains("\nreturns ")))
        .hasSizeGreaterThan(600 * Setup.values().length);
  }

  @Test
  void optInChangesNoRequestValueFailureOrLog() {
    assertThat(OPT_IN.calls.keySet()).isEqualTo(WITHOUT.calls.keySet());
    List<String> changes = new ArrayList<>();
    WITHOUT.calls.forEach(
        (call, outcome) -> {
          if (!outcome.equals(OPT_IN.calls.get(call))) {
            changes.add("\n%s\n%s\nbecame\n%s".formatted(call, outcome, OPT_IN.calls.get(call)));
          }
        });
    assertThat(changes).isEmpty();
  }

  @Test
  void optInChangesNoMeter() {
    assertThat(OPT_IN.meters).isEqualTo(WITHOUT.meters);
  }

  @Test
  void theDefaultModeMetersTheSameReplies() {
    for (Setup setup : Setup.values()) {
      assertThat(ofReplies(DEFAULT.meters.get(setup)))
          .isNotEmpty()
          .isEqualTo(ofReplies(WITHOUT.meters.get(setup)));
    }
  }

  @Test
  void theDefaultModeHasNoOtherDifferences() {
    List<String> unexplained = new ArrayList<>();
    compare(unexplained);
    assertThat(unexplained).isEmpty();
  }

  @Test
  void everyDifferenceIsReal() {
    assertThat(compare(new ArrayList<>()).stream().map(Shown::difference).distinct())
        .containsExactlyInAnyOrderElementsOf(Differences.ALL);
  }

  @Test
  void theManualListsJustTheseDifferences() throws IOException {
    assertThat(table().stream().map(row -> row[1])).containsExactlyElementsOf(Differences.ROWS);
  }

  @Test
  void whatTheManualQuotesIsWhatIsSeen() throws IOException {
    List<Shown> shown = compare(new ArrayList<>());
    for (String[] row : table()) {
      if (Differences.ALL.stream().anyMatch(each -> each.row().equals(row[1]))) {
        assertThat(shown.stream().filter(each -> each.difference().row().equals(row[1])))
            .as(row[1])
            .anyMatch(each -> quotes(row[2], each.without()) && quotes(row[3], each.with()));
      }
    }
  }

  private static List<Shown> compare(List<String> unexplained) {
    List<Shown> shown = new ArrayList<>();
    WITHOUT.calls.forEach(
        (call, outcome) -> {
          String without = outcome.seen();
          String with = DEFAULT.calls.get(call).seen();
          String expected = without;
          String actual = with;
          for (Difference each : Differences.ALL) {
            String rewritten = each.applyTo(call, expected);
            if (!rewritten.equals(expected) && each.shows(without, with)) {
              shown.add(new Shown(each, without, with));
            }
            expected = rewritten;
            actual = each.isSpelling() ? each.applyTo(call, actual) : actual;
          }
          if (!expected.equals(actual)) {
            unexplained.add("\n=== %s\n%s\n=== became\n%s\n".formatted(call, expected, actual));
          }
        });
    return shown;
  }

  private static List<String[]> table() throws IOException {
    return Files.readAllLines(Path.of("../docs/spring.md")).stream()
        .dropWhile(line -> !line.equals("| Case | Without the starter | With it |"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> line.split(" ?\\| ?"))
        .toList();
  }

  private static boolean quotes(String cell, String seen) {
    String text = seen.toLowerCase(Locale.ROOT);
    return CODE.matcher(cell)
        .results()
        .allMatch(code -> text.contains(code.group(1).toLowerCase(Locale.ROOT)));
  }

  /** The other clients make requests that only one of the ways sends. */
  private static Map<String, Long> ofReplies(Map<String, Long> meters) {
    Map<String, Long> some = new TreeMap<>(meters);
    some.keySet().removeIf(id -> !id.contains(Replies.class.getName()));
    return some;
  }
}
