package dev.bodywork.mutation;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.RECORDS;

import dev.bodywork.BodyCodec;
import dev.bodywork.form.FormCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The kit for the module that is mutated, less the rules too slow to run for each mutant. */
class Kit {
  /** Those on threads, real servers, locales and very large values. */
  private static final String SLOW =
      "(V10|V46|V54|V55|V58|W04|W13|W14|W15|W20|R23|A09|L03|L13|L17|L24|L25|L29) .*";

  @TestFactory
  Stream<DynamicTest> rules() {
    CodecTck kit =
        new CodecTck() {
          @Override
          protected Candidate candidate() {
            return fresh();
          }
        };
    return kit.rules().stream().filter(rule -> !rule.getDisplayName().matches(SLOW));
  }

  /** PIT swaps mutants into a running JVM, where what an older codec has cached would hide them. */
  private static Candidate fresh() {
    return switch (System.getProperty("mutate")) {
      case "json", "jackson" -> lacking(new JacksonCodec());
      case "jackson3" -> lacking(new Jackson3Codec());
      case "gson" -> lacking(new GsonCodec());
      case "moshi" -> lacking(new MoshiCodec());
      case "jaxb" ->
          lacking(new JaxbCodec(), RECORDS, LISTS, MAPS, GENERICS, LAZY_READING, LAZY_WRITING);
      case "form" -> lacking(new FormCodec(), LISTS, CHARSETS, LAZY_READING, LAZY_WRITING);
      case "multipart" ->
          lacking(new MultipartCodec(), LISTS, CHARSETS, DEPTH_LIMIT, LAZY_READING, LAZY_WRITING);
      default -> throw new IllegalArgumentException("-Dmutate names no codec's package.");
    };
  }

  private static Candidate lacking(BodyCodec codec, Feature... features) {
    Stream<Feature> all = Stream.of(Feature.values());
    return Candidate.of(codec)
        .supporting(all.filter(each -> !List.of(features).contains(each)).toArray(Feature[]::new));
  }
}
