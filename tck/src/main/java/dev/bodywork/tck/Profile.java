package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static dev.bodywork.tck.Feature.MAPS;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A group of rules, and the candidates that it is for. */
enum Profile {
  VALUES("Values", ValueRules.class),
  REQUESTS("Requests", RequestRules.class),
  REPLIES("Replies", ReplyRules.class),
  JSON("JSON", JsonRules.class),
  XML("XML", XmlRules.class),
  FORM("Urlencoded forms", FormRules.class),
  MULTIPART("Multipart", MultipartRules.class),
  LAZY("Lazy bodies", LazyRules.class),
  ARGUMENTS("Arguments", ArgumentRules.class);

  private final String title;
  private final Class<?> rules;

  Profile(String title, Class<?> rules) {
    this.title = title;
    this.rules = rules;
  }

  String title() {
    return title;
  }

  List<Clause> clauses() {
    return Clause.in(rules);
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
