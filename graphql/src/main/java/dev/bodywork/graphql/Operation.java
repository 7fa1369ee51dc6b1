package dev.bodywork.graphql;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.Reconnect;
import feign.MethodMetadata;
import feign.RequestTemplate;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is known of one GraphQL method, worked out and checked when its client is built. */
record Operation(Requests requests, Replies replies) {
  private static final String ACCEPT = "application/graphql-response+json, application/json;q=0.9";
  private static final MediaType ANY_JSON = MediaType.parse("application/*+json");

  static Operation of(MethodMetadata method, Model model) {
    Declaration declaration = Declaration.of(method.method());
    if (method.method().isAnnotationPresent(Reconnect.class)) {
      throw new Mistake(
          "GraphQL cannot resume a stream, so results would be lost. Remove @Reconnect.");
    }
    boolean subscribes = declaration.isSubscription();
    ResultType result =
        ResultType.of(subscribes ? Subscribed.elementOf(method.returnType()) : method.returnType());
    List<VariableParameter> variables = VariableParameter.of(method);
    Schema schema = Schemas.of(method, model.json());
    Document document =
        declaration.isDerived()
            ? new DerivedDocument(method, declaration, variables, result, model, schema)
            : GivenDocument.of(method, declaration, variables, schema);
    prepare(method.template());
    accept(method.template(), subscribes);
    String name = method.configKey();
    Results results = new Results(name, document, result, model.codecs());
    return new Operation(
        new Requests(name, document, variables, model, whyNoFiles(model, subscribes)),
        new Replies(
            results,
            subscribes ? new Subscribed(name, results, model.json()) : null,
            model.codecs()));
  }

  private static @Nullable String whyNoFiles(Model model, boolean subscribes) {
    if (subscribes) {
      return "a subscription cannot send a file. Upload it with a @Mutation.";
    }
    return model.hasMultipart() ? null : "a file needs multipart. Add bodywork-multipart.";
  }

  /** The interface's own Accept may be meant for its other methods, and bring no events. */
  private static void accept(RequestTemplate template, boolean subscribes) {
    String declared = String.join(",", template.headers().getOrDefault("Accept", List.of()));
    String events = Subscribed.EVENTS.toString();
    if (subscribes && !declared.contains(events) && !declared.contains("{")) {
      template.removeHeader("Accept").header("Accept", events);
    } else if (!template.headers().containsKey("Accept")) {
      template.header("Accept", ACCEPT);
    }
  }

  private static void prepare(RequestTemplate template) {
    if (!"POST".equals(template.method())) {
      throw new Mistake("GraphQL is sent by POST, not " + template.method() + ". Change the verb.");
    }
    if (template.bodyTemplate() != null || Payload.from(template).isPresent()) {
      throw new Mistake("the GraphQL request would replace its @Body. Remove that.");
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
}
