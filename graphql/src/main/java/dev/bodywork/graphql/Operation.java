package dev.bodywork.graphql;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import feign.MethodMetadata;
import feign.RequestTemplate;
import java.util.Collection;
import java.util.List;

/** All that is known of one GraphQL method, worked out and checked when its client is built. */
record Operation(Requests requests, Replies replies) {
  private static final String ACCEPT = "application/graphql-response+json, application/json;q=0.9";
  private static final MediaType ANY_JSON = MediaType.parse("application/*+json");

  static Operation of(MethodMetadata method, Codecs codecs) {
    try {
      Declaration declaration = Declaration.of(method.method());
      ResultType result = ResultType.of(method.returnType());
      FileTypes files = new FileTypes(codecs);
      List<VariableParameter> variables = VariableParameter.of(method);
      Document document =
          declaration.isDerived()
              ? new DerivedDocument(
                  method, declaration, variables, result, files, codecs.limit(Limit.DEPTH))
              : GivenDocument.of(method, declaration, variables);
      prepare(method.template());
      if (!takes(codecs, MediaType.JSON)) {
        throw new Mistake(
            "GraphQL needs a JSON codec. Add bodywork-json-jackson, -gson or -moshi.");
      }
      return new Operation(
          new Requests(
              method.configKey(), document, variables, files, takes(codecs, MediaType.MULTIPART)),
          new Replies(method.configKey(), document.field(), result, codecs));
    } catch (Mistake mistake) {
      throw mistake.at(method.configKey());
    }
  }

  private static void prepare(RequestTemplate template) {
    if (!"POST".equals(template.method())) {
      throw new Mistake("GraphQL is sent by POST, not " + template.method() + ". Change the verb.");
    }
    if (template.bodyTemplate() != null || Payload.from(template).isPresent()) {
      throw new Mistake("the GraphQL request would replace its @Body. Remove that.");
    }
    if (!template.headers().containsKey("Accept")) {
      template.header("Accept", ACCEPT);
    }
    // The interface may declare another format, for its ordinary methods.
    Collection<String> declared = template.headers().getOrDefault("Content-Type", List.of());
    if (declared.stream().noneMatch(Operation::mayBeJson)) {
      template.header("Content-Type", MediaType.JSON.toString());
    }
  }

  private static boolean mayBeJson(String header) {
    return header.contains("{")
        || MediaType.parseLeniently(header)
            .filter(type -> MediaType.JSON.includes(type) || ANY_JSON.includes(type))
            .isPresent();
  }

  private static boolean takes(Codecs codecs, MediaType wanted) {
    return codecs.list().stream()
        .map(BodyCodec::mediaTypes)
        .flatMap(List::stream)
        .anyMatch(type -> type.includes(wanted));
  }
}
