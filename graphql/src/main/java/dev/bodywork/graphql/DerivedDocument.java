package dev.bodywork.graphql;

import static java.util.Objects.requireNonNull;

import dev.bodywork.graphql.Syntax.Token;
import feign.MethodMetadata;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The document that a method's signature implies. With no schema at hand, each variable is declared
 * as strictly as its value allows, since a non-null variable fits any argument. So there is one
 * text for each pattern of nulls, made when that pattern first occurs.
 */
final class DerivedDocument implements Document {
  private static final int MOST_TEXTS_KEPT = 256;

  private final String kind;
  private final String field;
  private final String body;
  private final Aliases aliases;
  private final Map<String, VariableType> types = new LinkedHashMap<>();
  private final Map<List<String>, String> texts = new ConcurrentHashMap<>();

  DerivedDocument(
      MethodMetadata method,
      Declaration declaration,
      List<VariableParameter> variables,
      ResultType result,
      Model model,
      @Nullable Schema schema) {
    kind = declaration.kind();
    field =
        Syntax.requireName(
            declaration.field().isEmpty()
                ? Declaration.nameOf(method.method())
                : declaration.field(),
            "Name the root field with field = \"name\".");
    Selection derived =
        new Selection(model.properties(), schema, declaration.omit(), model.files().deepest());
    String selection =
        declaration.selection().isEmpty()
            ? derived.of(result.value(), kind, field)
            : braced(declaration.selection());
    aliases = derived.aliases();
    List<String> names = variables.stream().map(VariableParameter::name).toList();
    Set<String> nested = variablesIn(selection, names);
    List<String> arguments =
        names.stream().filter(name -> !nested.contains(name)).map(n -> n + ": $" + n).toList();
    body = " { " + field + parenthesized(arguments) + selection + " }";
    Map<String, String> inSchema = schema == null ? Map.of() : schema.variableTypes(kind + body);
    for (VariableParameter variable : variables) {
      String name = variable.name();
      types.put(name, VariableType.of(variable, inSchema.get(name), model.files()));
    }
    if (schema != null) {
      schema.validate(textWith(types.values().stream().map(VariableType::present).toList()));
    }
  }

  @Override
  public String text(Map<String, @Nullable Object> variables) {
    List<String> definitions = new ArrayList<>(types.size());
    types.forEach((name, type) -> definitions.add(type.definitionFor(variables.get(name))));
    String text = texts.get(definitions);
    if (text == null) {
      text = textWith(definitions);
      if (texts.size() < MOST_TEXTS_KEPT) {
        texts.put(definitions, text);
      }
    }
    return text;
  }

  @Override
  public String operationName() {
    return field;
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public Aliases aliases() {
    return aliases;
  }

  @Override
  public String typeName(String variable) {
    return requireNonNull(types.get(variable)).name();
  }

  private String textWith(List<String> definitions) {
    return kind + " " + field + parenthesized(definitions) + body;
  }

  private static String braced(String given) {
    List<Token> tokens = Syntax.tokens(given, "selection");
    if (tokens.stream().allMatch(token -> token.is("{") || token.is("}"))) {
      throw new Mistake("the selection is empty. Name a field in it, or remove it.");
    }
    // A comment runs to the end of its line, and must not take the closing brace with it.
    String text = given.strip() + (given.contains("#") ? "\n" : "");
    return tokens.get(0).is("{") ? " " + text : " { " + text + " }";
  }

  private static Set<String> variablesIn(String selection, List<String> names) {
    List<Token> tokens = Syntax.tokens(selection, "selection");
    Set<String> used = new LinkedHashSet<>();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i - 1).is("$")) {
        String name = tokens.get(i).text();
        if (!names.contains(name)) {
          throw new Mistake(
              "the selection uses $%s. Add a @Variable(\"%1$s\") parameter.".formatted(name));
        }
        used.add(name);
      }
    }
    return used;
  }

  private static String parenthesized(List<String> items) {
    return items.isEmpty() ? "" : "(" + String.join(", ", items) + ")";
  }
}
