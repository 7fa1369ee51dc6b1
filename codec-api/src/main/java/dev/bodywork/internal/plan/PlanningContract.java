package dev.bodywork.internal.plan;

import dev.bodywork.internal.feign.ContractSteps;
import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.model.Generics;
import feign.Contract;
import feign.MethodMetadata;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's contract, with any number of body parameters where asked, and each method planned. */
public record PlanningContract(Contract contract, Settings settings, BuilderParts parts)
    implements Contract {

  @Override
  public List<MethodMetadata> parseAndValidateMetadata(Class<?> target) {
    boolean lifts = Stream.of(target.getMethods()).anyMatch(method -> isLifted(target, method));
    Contract parser = lifts ? new LiftingContract(contract, settings::extensionHandles) : contract;
    List<MethodMetadata> methods =
        settings.optIn() == null ? parse(parser, target) : parser.parseAndValidateMetadata(target);
    if (lifts && ContractSteps.parsesWholeInterfaces(contract)) {
      methods = withOwnParsing(methods, target);
    }
    List<MethodMetadata> routed = new ArrayList<>();
    for (MethodMetadata method : methods) {
      MethodPlan plan = MethodPlan.of(method, settings);
      parts.parsed(method, plan);
      if (plan.isOurs() && !method.isIgnored()) {
        adjust(method);
        if (!settings.extensionHandles(method.method())) {
          new MethodCheck(method, settings).run(plan, parts);
          routed.add(method);
        }
      }
    }
    new Warnings(settings, parts).aboutCoders(routed);
    return methods;
  }

  /** Lifting goes method by method, and would pass over what the contract does to them all. */
  private List<MethodMetadata> withOwnParsing(List<MethodMetadata> lifted, Class<?> target) {
    Map<Method, MethodMetadata> own = new HashMap<>();
    try {
      contract.parseAndValidateMetadata(target).forEach(each -> own.put(each.method(), each));
    } catch (IllegalStateException refused) {
      if (lifted.stream().allMatch(each -> MethodPlan.of(each, settings).isOurs())) {
        return lifted;
      }
      throw new IllegalStateException(
          "%s parses %s as a whole, and refuses its @AlwaysEncodeBody or GraphQL methods. Move those to an interface of their own."
              .formatted(contract.getClass().getName(), target.getSimpleName()),
          refused);
    }
    return lifted.stream()
        .map(each -> isLifted(target, each.method()) ? each : own.getOrDefault(each.method(), each))
        .toList();
  }

  private boolean isLifted(Class<?> target, Method method) {
    return LiftingContract.isAnnotated(target, method) || settings.extensionHandles(method);
  }

  /** Adds the remedy to Feign's two refusals of a second body parameter. */
  private static List<MethodMetadata> parse(Contract parser, Class<?> target) {
    try {
      return parser.parseAndValidateMetadata(target);
    } catch (IllegalStateException e) {
      if (e.getMessage() == null || !e.getMessage().contains("Body parameters")) {
        throw e;
      }
      String remedy = "\nTo send them as one body, annotate the method with @AlwaysEncodeBody.";
      throw new IllegalStateException(e.getMessage() + remedy, e);
    }
  }

  private static void adjust(MethodMetadata method) {
    // A contract may set no URI, and the template then fails when it is asked for its variables.
    method.template().uri("", true);
    if (method.alwaysEncodeBody() && method.template().bodyTemplate() == null) {
      // With any form parameter, Feign would pass those alone and drop the other arguments.
      method.formParams().clear();
    }
    if (method.bodyIndex() != null && isOptional(method)) {
      method.setBodyRequired(false);
    }
  }

  private static boolean isOptional(MethodMetadata method) {
    Parameter parameter = method.method().getParameters()[method.bodyIndex()];
    return (method.bodyType() != null && Generics.raw(method.bodyType()) == Optional.class)
        || Stream.of(parameter.getAnnotations(), parameter.getAnnotatedType().getAnnotations())
            .flatMap(Stream::of)
            .map(Annotation::annotationType)
            .anyMatch(type -> type.getSimpleName().equals("Nullable"));
  }
}
