package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LabelParityTest extends OnEveryLibrary {
  private static final Row ROW = new Row(1, "é");
  private static final String TEXT = "{\"id\":1,\"name\":\"é\"}";

  @Test
  void vendorsNamesForJsonAreJson() {
    for (String label :
        List.of(
            "application/x-amz-json-1.0",
            "application/x-amz-json-1.1",
            "text/x-json",
            "application/json-rpc")) {
      assertThat(sent(label, List.of(ROW))).as(label).isEqualTo("[" + TEXT + "]");
      assertThat(read(label, TEXT, Row.class)).as(label).isEqualTo(ROW);
    }
  }

  @Test
  void everyNameForLinesIsLines() {
    for (String subtype :
        List.of(
            "nd-json",
            "x-jsonl",
            "json-lines",
            "x-ldjson",
            "fhir+ndjson",
            "vnd.elasticsearch+x-ndjson",
            "vnd.a+jsonl")) {
      String label = "application/" + subtype;
      String lines = TEXT + "\n" + TEXT + "\n";
      assertThat(sent(label, List.of(ROW, ROW))).as(label).isEqualTo(lines);
      assertThat(read(label, lines, Row[].class)).as(label).isEqualTo(new Row[] {ROW, ROW});
    }
  }

  @Test
  void aSequenceMayHaveASuffix() {
    String label = "application/geo+json-seq";
    assertThat(sent(label, List.of(ROW))).isEqualTo("\u001e" + TEXT + "\n");
    assertThat(replying(label, "\u001e" + TEXT + "\n").rows()).containsExactly(ROW);
  }

  @Test
  void aRecordThatMayBeCutIsAnError() {
    for (String rest : List.of("12", "true", "null", "12\u001e3\n")) {
      assertFailsAfter(replying("application/json-seq", "\u001e1\n\u001e" + rest).values(), 1)
          .hasMessageContaining("the record may be cut short");
    }
    assertThat(replying("application/json-seq", "\u001e1 \u001e\"a\"\u001e[]").values())
        .containsExactly(1, "a", List.of());
  }
}
