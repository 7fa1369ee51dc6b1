package dev.bodywork.interop.peers;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.JSON_PARTS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STREAMED_PARTS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.MediaType;
import dev.bodywork.form.FormCodec;
import dev.bodywork.interop.peers.Run.Result;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.Feature;
import feign.form.FormEncoder;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Runs the kit on feign-jackson and feign-form beside our codecs, and holds the manual's table to
 * the results. A peer declares only what it sets out to do.
 */
class PeersTest {
  static final Path REPORTS = Path.of("target", "tck");

  private static final String HEADER =
      """
      | Format | Codec | Passed | Failed | Skipped | Failed rules |
      |---|---|---:|---:|---:|---|
      """;

  private static final Feature[] OF_OUR_FORMS = {
    RECORDS,
    BEANS,
    MAPS,
    NESTING,
    GENERICS,
    SCALARS,
    DATES,
    OPTIONALS,
    UNKNOWN_PROPERTIES,
    STRICTNESS,
    DISCOVERY,
    CONVENTIONS,
    COLLECTION_FORMATS
  };

  @Test
  void theManualHasTheCurrentTable() throws Throwable {
    Candidate feignJackson =
        Candidate.of(new JacksonEncoder(), new JacksonDecoder(), MediaType.JSON)
            .supporting(
                RECORDS, BEANS, LISTS, MAPS, NESTING, GENERICS, SCALARS, UNKNOWN_PROPERTIES);
    Candidate feignForm =
        Candidate.ofEncoder(new FormEncoder(), MediaType.FORM)
            .supporting(BEANS, MAPS, COLLECTION_FORMATS);
    Candidate feignMultipart =
        Candidate.ofEncoder(new FormEncoder(), MediaType.MULTIPART).supporting(BEANS, MAPS);
    Candidate jackson = Candidate.of(new JacksonCodec()).supporting(Feature.values());
    Candidate form = Candidate.of(new FormCodec()).supporting(OF_OUR_FORMS).supporting(DEPTH_LIMIT);
    Candidate multipart =
        Candidate.of(new MultipartCodec())
            .supporting(OF_OUR_FORMS)
            .supporting(JSON_PARTS, STREAMED_PARTS);

    String table =
        HEADER
            + compare("JSON", jackson, "feign-jackson", feignJackson)
            + compare("urlencoded", form, "feign-form", feignForm)
            + compare("multipart", multipart, "feign-form", feignMultipart);
    Files.writeString(REPORTS.resolve("peers.md"), table);

    assertThat(Files.readString(Path.of("..", "..", "docs", "tck.md"))).contains(table);
  }

  /** A rule that ran for ours, in a profile that does not apply to the peer, is a skip there. */
  private static String compare(String format, Candidate ours, String peerName, Candidate peer)
      throws Throwable {
    Map<String, Result> ourResults = new Run(format + " Bodywork", ours).results();
    Map<String, Result> peerResults = new Run(format + " " + peerName, peer).results();
    ourResults.keySet().forEach(id -> peerResults.putIfAbsent(id, Result.SKIPPED));
    return row(format, "Bodywork", ourResults) + row(format, peerName, peerResults);
  }

  private static String row(String format, String codec, Map<String, Result> results) {
    List<String> failed =
        results.keySet().stream().filter(id -> results.get(id) == Result.FAILED).toList();
    return "| %s | %s | %s | %s | %s | %s |\n"
        .formatted(
            format,
            codec,
            Collections.frequency(results.values(), Result.PASSED),
            failed.size(),
            Collections.frequency(results.values(), Result.SKIPPED),
            failed.isEmpty() ? "none" : String.join(", ", failed));
  }
}
