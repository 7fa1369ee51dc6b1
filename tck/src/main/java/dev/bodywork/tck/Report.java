package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Outcome.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The Markdown report. It is written after each rule, so that a run cut short leaves one. */
final class Report {
  private final Candidate candidate;
  private final Path file;
  private final Map<Clause, Outcome> outcomes = new LinkedHashMap<>();
  private final List<String> leftOut = new ArrayList<>();

  Report(Candidate candidate, Path file) {
    this.candidate = candidate;
    this.file = file.toAbsolutePath();
  }

  void leftOut(Profile profile, String reason) {
    leftOut.add("- " + profile.title() + ": " + reason + "\n");
  }

  synchronized void add(Clause clause, Outcome outcome) throws IOException {
    outcomes.put(clause, outcome);
    Files.createDirectories(file.getParent());
    Files.write(file, (summary() + failures() + table() + profiles()).getBytes(UTF_8));
  }

  private String summary() {
    String basis =
        candidate.oracle() == null
            ? "\nThe candidate has no Reference, so its bytes were checked only against itself.\n"
            : "";
    return "# %s\n\n%s passed, %s failed, %s skipped.\n\nDeclared: %s.\n%s"
        .formatted(
            candidate,
            with(Verdict.PASSED).size(),
            with(Verdict.FAILED).size(),
            with(Verdict.SKIPPED).size(),
            candidate.features().isEmpty() ? "nothing" : candidate.features(),
            basis);
  }

  private String failures() {
    StringBuilder text = new StringBuilder();
    for (Outcome failure : with(Verdict.FAILED)) {
      text.append("\n````text\n").append(failure.detail()).append("\n````\n");
    }
    return text.isEmpty() ? "" : "\n## Failures\n" + text;
  }

  private String table() {
    StringBuilder table =
        new StringBuilder("\n## Rules\n\n| Id | Level | Rule | Result |\n|---|---|---|---|\n");
    outcomes.forEach(
        (clause, outcome) -> {
          String result =
              switch (outcome.verdict()) {
                case PASSED -> "passed";
                case FAILED -> "**failed**";
                case SKIPPED -> "skipped: " + outcome.detail();
              };
          table.append(
              "| %s | %s | %s | %s |\n"
                  .formatted(clause.id(), clause.level(), clause.sentence(), result));
        });
    return table.toString();
  }

  private String profiles() {
    return "\n## Profiles that do not apply\n\n" + String.join("", leftOut);
  }

  private List<Outcome> with(Verdict verdict) {
    return outcomes.values().stream().filter(outcome -> outcome.verdict() == verdict).toList();
  }
}
