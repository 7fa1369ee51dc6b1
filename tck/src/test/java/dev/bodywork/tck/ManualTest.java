package dev.bodywork.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual states the rules and features that the code has, and no others. */
class ManualTest {
  private static final Path MANUAL = Path.of("..", "docs", "tck.md");
  private static final Path RULES = MANUAL.resolveSibling("tck-rules.md");

  @Test
  void itStatesEveryRuleWithItsIdAndLevel() throws IOException {
    List<String> rows =
        Stream.of(Profile.values())
            .flatMap(profile -> profile.clauses().stream())
            .map(rule -> "| %s | %s | %s |".formatted(rule.id(), rule.level(), rule.sentence()))
            .toList();
    Path copy = Files.write(Path.of("target", "rules.md"), rows);

    assertThat(Files.readAllLines(RULES))
        .as("the rows of %s, which should be those of %s", RULES, copy)
        .filteredOn(line -> line.matches("\\| [A-Z]\\d+ \\| (required|[A-Z_, ]+) \\|.*"))
        .containsExactlyElementsOf(rows);
    assertThat(Files.readString(RULES)).contains(rows.size() + " rules");
  }

  @Test
  void itExplainsEveryFeatureAndEachHasARule() throws IOException {
    String manual = Files.readString(MANUAL);
    Stream<Feature> needed =
        Stream.of(Profile.values())
            .flatMap(profile -> profile.clauses().stream())
            .flatMap(rule -> rule.needs().stream());

    assertThat(Feature.values()).allMatch(feature -> manual.contains("| `" + feature + "` |"));
    assertThat(needed).contains(Feature.values());
  }
}
