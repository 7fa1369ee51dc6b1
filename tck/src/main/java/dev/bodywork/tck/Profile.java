package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static dev.bodywork.tck.Feature.MAPS;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A group of rules, and the candidates that it is for. */
enum Profile {
  VALUES("Values", "V"),
  REQUESTS("Requests", "W"),
  REPLIES("Replies", "R"),
  JSON("JSON", "J"),
  XML("XML", "X"),
  FORM("Urlencoded forms", "F"),
  MULTIPART("Multipart", "M"),
  LAZY("Lazy bodies", "L"),
  ARGUMENTS("Arguments", "A");

  private static final List<Clause> ALL =
      Clause.in(
          List.of(
              ArgumentRules.class,
              BadReplyRules.class,
              CharsetRules.class,
              CollectionRules.class,
              DepthRules.class,
              FormRules.class,
              FormValueRules.class,
              JsonRules.class,
              JsonValueRules.class,
              LazyReplyRules.class,
              LazyRequestRules.class,
              LazyRules.class,
              LineRules.class,
              MultipartRules.class,
              ObjectRules.class,
              PartReplyRules.class,
              PartRules.class,
              ReplyRules.class,
              RequestRules.class,
              ScalarRules.class,
              SpellingRules.class,
              SurroundingRules.class,
              ValueRules.class,
              WriteFailureRules.class,
              XmlRules.class,
              XmlValueRules.class));

  private final String title;
  private final String letter;

  Profile(String title, String letter) {
    this.title = title;
    this.letter = letter;
  }

  String title() {
    return title;
  }

  List<Clause> clauses() {
    return ALL.stream().filter(clause -> clause.id().startsWith(letter)).toList();
  }

  /** Null if the profile applies. */
  @Nullable String whyNotFor(Candidate candidate) {
    if (candidate.coders().takesArguments()) {
      return this == ARGUMENTS ? null : "a RequestTemplateEncoder shapes the body as it likes.";
    }
    return switch (this) {
      case VALUES, REQUESTS, REPLIES -> null;
      case JSON, XML, FORM, MULTIPART ->
          candidate.format().name().equals(name())
              ? null
              : "the media type is " + candidate.mediaType() + ".";
      case LAZY ->
          candidate.has(LAZY_READING) || candidate.has(LAZY_WRITING)
              ? null
              : "the candidate declares neither LAZY_READING nor LAZY_WRITING.";
      case ARGUMENTS ->
          candidate.coders().codec() != null && candidate.has(MAPS)
              ? null
              : "the candidate is neither a RequestTemplateEncoder nor a BodyCodec that declares MAPS.";
    };
  }
}
