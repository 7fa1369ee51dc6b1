package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.RECORDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.bodywork.MediaType;
import feign.codec.Encoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** What an author sees, through a real JUnit engine. */
class CodecTckTest {
  private static final String FAILURE =
      """
      J01 (required): Strings, numbers and booleans are written as those JSON types.
        input:    POST NoteBean{count=42, done=true, text="7"}, as application/json
        expected: {count=42, done=true, text="7"}
        actual:   {count=42, done="true", text="7"}\
      """;

  private static Candidate candidate;
  private static Path report;

  /** Run only from here: Surefire leaves nested classes alone. */
  static class Authors extends CodecTck {
    @Override
    protected Candidate candidate() {
      return candidate;
    }

    @Override
    protected Path reportFile() {
      return report;
    }
  }

  @BeforeEach
  void chooseReport(@TempDir Path folder) {
    report = folder.resolve("new").resolve("report.md");
  }

  @Test
  void aFailureGivesTheRuleTheInputAndBothResults() throws IOException {
    Encoder quoting =
        Saboteur.JSON.writes("(\"7\".*)true", "$1\"true\"").broken().coders().encoder();
    Events events = run(Candidate.ofEncoder(quoting, MediaType.JSON));

    assertThat(messages(events.failed())).containsExactly(Map.entry("J01", FAILURE));
    assertThat(Files.readString(report))
        .contains("%s passed, 1 failed, ".formatted(events.succeeded().count()))
        .contains(FAILURE)
        .contains("| J02 | required | Control characters are escaped. | passed |")
        .contains("| R02 | required | A 204 gives null. | skipped: the candidate has no decoder. |")
        .contains("- XML: the media type is application/json.");
  }

  @Test
  void aSkipSaysWhy() {
    Events events = run(Candidate.ofDecoder(new SoundJson(), MediaType.JSON).supporting(RECORDS));

    assertThat(messages(events.failed())).isEmpty();
    assertThat(messages(events.aborted()))
        .containsEntry("V01", "Skipped: the candidate has no encoder.")
        .containsEntry("V21", "Skipped: the candidate does not declare SCALARS.")
        .containsEntry("W18", "Skipped: the candidate is not a BodyCodec.")
        .containsEntry("XML", "Skipped: the media type is application/json.");
  }

  @Test
  void anUnknownFormatWithNoReferenceIsCheckedAgainstItself() throws IOException {
    Events events = run(Candidate.of(new BinaryFormatTckTest.Cbor()));

    assertThat(messages(events.failed())).isEmpty();
    assertThat(messages(events.aborted()))
        .containsEntry(
            "V01", "Skipped: the kit does not know this format; give the candidate a Reference.")
        .containsEntry("R07", "Skipped: a body of this format is not one text in a charset.")
        .doesNotContainKeys("V03", "V04", "W13", "R16");
    assertThat(Files.readString(report)).contains("checked only against itself");
  }

  @Test
  void aRequestTemplateEncoderGetsJustTheRulesForArguments() {
    Events events = run(Candidate.ofEncoder(ProfileFaults.soundRpc(), MediaType.JSON));

    assertThat(messages(events.failed())).isEmpty();
    assertThat(events.succeeded().map(event -> event.getTestDescriptor().getDisplayName()))
        .containsExactlyElementsOf(
            Profile.ARGUMENTS.clauses().stream().map(Clause::toString).toList());
  }

  @Test
  void aLongValueIsShownWhereItDiffers() {
    String same = "x".repeat(5_000);

    assertThatThrownBy(() -> Violation.unlessEqual("input", same + "A" + same, same + "B" + same))
        .hasMessageContainingAll("xAx", "xBx", "(10003 characters)")
        .message()
        .hasSizeLessThan(1_000);
  }

  private static Events run(Candidate chosen) {
    candidate = chosen;
    return EngineTestKit.engine("junit-jupiter")
        .selectors(selectClass(Authors.class))
        .execute()
        .testEvents();
  }

  /** By the first word of the test's name. */
  private static Map<String, String> messages(Events events) {
    return events.stream()
        .collect(
            Collectors.toMap(
                event -> event.getTestDescriptor().getDisplayName().split(" ")[0],
                event ->
                    event
                        .getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()
                        .getMessage()));
  }
}
