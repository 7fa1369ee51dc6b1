package dev.bodywork.graphql;

import dev.bodywork.internal.model.BodyParameter;
import feign.MethodMetadata;
import feign.Types;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/**
 * A parameter that is a variable.
 *
 * @param index among all the parameters
 * @param name in GraphQL
 * @param type in Java
 * @param typeOverride from the annotation, or empty
 * @param where how an error about it begins
 */
record VariableParameter(int index, String name, Type type, String typeOverride, String where) {
  /** Those that are annotated, though a header may use them too, and those with no other place. */
  static List<VariableParameter> of(MethodMetadata method) {
    Parameter[] parameters = method.method().getParameters();
    method.urlIndex(null);
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].getType() == URI.class
          && !isAnnotated(parameters[i])
          && !method.indexToName().containsKey(i)) {
        method.urlIndex(i);
      }
    }
    List<Integer> unbound = BodyParameter.of(method).stream().map(BodyParameter::index).toList();
    List<VariableParameter> variables = new ArrayList<>();
    for (int i = 0; i < parameters.length; i++) {
      if (isAnnotated(parameters[i]) || unbound.contains(i)) {
        VariableParameter variable = of(method, parameters[i], i);
        if (variables.stream().anyMatch(earlier -> earlier.name.equals(variable.name))) {
          throw variable.mistake("an earlier variable has the same name. Rename one.");
        }
        if (isInQuery(method, i)) {
          throw variable.mistake(
              "the URL's query uses it too, and would turn it into text. Pass it as two parameters.");
        }
        variables.add(variable);
      }
    }
    return List.copyOf(variables);
  }

  static void requireNone(MethodMetadata method) {
    if (List.of(method.method().getParameters()).stream()
        .anyMatch(VariableParameter::isAnnotated)) {
      throw new Mistake("it has a @Variable. Annotate it with @Query or @Mutation, or use @Param.")
          .at(method.configKey());
    }
  }

  IllegalStateException mistake(String reason) {
    return new Mistake(reason).at(where);
  }

  private static VariableParameter of(MethodMetadata method, Parameter parameter, int index) {
    Variable annotation = parameter.getAnnotation(Variable.class);
    String name = annotation == null ? "" : annotation.value();
    if (name.isEmpty() && parameter.isNamePresent()) {
      name = parameter.getName();
    }
    Class<?> target = method.targetType();
    Type type = Types.resolve(target, target, parameter.getParameterizedType());
    String where =
        new BodyParameter(index, name.isEmpty() ? null : name, type, List.of()).describe(method);
    try {
      if (annotation == null && method.indexToName().containsKey(index)) {
        throw new Mistake("no header or URL uses it. Annotate it with @Variable, or remove it.");
      }
      if (name.isEmpty()) {
        throw new Mistake(
            "it has no name. Annotate it with @Variable(\"name\"), or compile with -parameters.");
      }
      Syntax.requireName(name, "Rename it with @Variable(\"name\").");
    } catch (Mistake mistake) {
      throw mistake.at(where);
    }
    return new VariableParameter(
        index, name, type, annotation == null ? "" : annotation.type(), where);
  }

  private static boolean isInQuery(MethodMetadata method, int index) {
    String query = method.template().queryLine();
    return method.indexToName().getOrDefault(index, List.of()).stream()
        .anyMatch(name -> query.contains("{" + name + "}") || query.contains("{" + name + ":"));
  }

  private static boolean isAnnotated(Parameter parameter) {
    return parameter.isAnnotationPresent(Variable.class);
  }
}
