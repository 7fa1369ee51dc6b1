package dev.bodywork.graphql;

import static java.util.Objects.requireNonNull;

import feign.MethodMetadata;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A document that the user wrote, and the operation to run from it. It is sent as it is. */
record GivenDocument(String source, Definition operation) implements Document {
  static GivenDocument of(
      MethodMetadata method,
      Declaration declaration,
      List<VariableParameter> variables,
      @Nullable Schema schema) {
    String source = declaration.text(method.method().getDeclaringClass());
    Definition operation =
        choose(source, declaration.operation(), Declaration.nameOf(method.method()));
    if (!operation.kind().equals(declaration.kind())) {
      String remedy =
          switch (operation.kind()) {
            case "query" -> "Annotate the method with @Query.";
            case "mutation" -> "Annotate the method with @Mutation.";
            default -> "Annotate the method with @Subscription.";
          };
      throw new Mistake("the document's operation is a " + operation.kind() + ". " + remedy);
    }
    variables.forEach(variable -> requireDeclared(variable, operation));
    operation
        .variables()
        .forEach(
            (name, declared) -> {
              if (declared.required() && variables.stream().noneMatch(v -> v.name().equals(name))) {
                throw new Mistake(
                    "the document requires $%s. Add a @Variable(\"%1$s\") parameter, or a default."
                        .formatted(name));
              }
            });
    if (schema != null) {
      schema.validate(source);
    }
    return new GivenDocument(source, operation);
  }

  private static Definition choose(String source, String wanted, String methodName) {
    List<Definition> operations =
        Definition.allIn(source).stream().filter(each -> !each.kind().equals("fragment")).toList();
    if (operations.isEmpty()) {
      throw new Mistake("the document has no operation. Add a query or a mutation.");
    }
    if (operations.size() == 1 && wanted.isEmpty()) {
      return operations.get(0);
    }
    String name = wanted.isEmpty() ? methodName : wanted;
    List<Definition> matches = operations.stream().filter(o -> name.equals(o.name())).toList();
    if (matches.isEmpty() && wanted.isEmpty()) {
      matches = operations.stream().filter(o -> name.equalsIgnoreCase(o.name())).toList();
    }
    if (matches.size() != 1) {
      throw new Mistake(
          "the document has the operations %s. Choose one with operation = \"name\"."
              .formatted(
                  operations.stream()
                      .map(o -> o.name() == null ? "(anonymous)" : o.name())
                      .toList()));
    }
    return matches.get(0);
  }

  private static void requireDeclared(VariableParameter variable, Definition operation) {
    if (!operation.variables().containsKey(variable.name())) {
      throw variable.mistake(
          "the document does not declare $%s; it has %s. Declare it there, or rename the variable."
              .formatted(variable.name(), operation.variables().keySet()));
    }
    if (!variable.typeOverride().isEmpty()) {
      throw variable.mistake("the document already gives its type. Remove type from @Variable.");
    }
  }

  @Override
  public String text(Map<String, @Nullable Object> variables) {
    return source;
  }

  @Override
  public @Nullable String operationName() {
    return operation.name();
  }

  @Override
  public @Nullable String field() {
    return null;
  }

  @Override
  public Aliases aliases() {
    return Aliases.NONE;
  }

  @Override
  public String typeName(String variable) {
    return requireNonNull(operation.variables().get(variable)).typeName();
  }
}
