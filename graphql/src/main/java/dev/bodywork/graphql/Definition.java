package dev.bodywork.graphql;

import dev.bodywork.graphql.Syntax.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The head of an operation or fragment in a document. The rest is the server's to check. */
record Definition(String kind, @Nullable String name, Map<String, Declared> variables) {
  private static final Set<String> KINDS = Set.of("query", "mutation", "subscription", "fragment");

  /** A variable's named type, and whether it is non-null with no default. */
  record Declared(String typeName, boolean required) {}

  static List<Definition> allIn(String document) {
    List<Token> tokens = Syntax.tokens(document, "document");
    List<Definition> definitions = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (i == start && token.is("\"")) {
        start++;
      } else if (token.depth() == 0 && token.is("}")) {
        definitions.add(of(tokens.subList(start, i + 1)));
        start = i + 1;
      }
    }
    if (start < tokens.size()) {
      throw unexpected(tokens.get(start));
    }
    return definitions;
  }

  private static Definition of(List<Token> tokens) {
    Token first = tokens.get(0);
    if (first.is("{")) {
      return new Definition("query", null, Map.of());
    }
    if (!KINDS.contains(first.text())) {
      throw unexpected(first);
    }
    String second = tokens.get(1).text();
    boolean named = !Set.of("{", "(", "@").contains(second);
    String name = named ? Syntax.requireName(second, "Rename it in the document.") : null;
    List<Token> rest = tokens.subList(named ? 2 : 1, tokens.size());
    return new Definition(first.text(), name, rest.get(0).is("(") ? variables(rest) : Map.of());
  }

  /** Defaults are constants, so within the parentheses each {@code $} begins a variable. */
  private static Map<String, Declared> variables(List<Token> tokens) {
    Map<String, Declared> variables = new LinkedHashMap<>();
    for (int i = 1; tokens.get(i).depth() > 0; i++) {
      if (tokens.get(i).is("$")) {
        String name = Syntax.requireName(tokens.get(i + 1).text(), "Rename it in the document.");
        if (variables.put(name, declared(name, tokens.subList(i + 2, tokens.size()))) != null) {
          throw new Mistake("the document declares $" + name + " twice. Remove one.");
        }
      }
    }
    return variables;
  }

  private static Declared declared(String name, List<Token> tokens) {
    int i = 1;
    while (tokens.get(i).is("[")) {
      i++;
    }
    String typeName = tokens.get(i).text();
    if (!tokens.get(0).is(":") || !Syntax.isName(typeName)) {
      throw new Mistake("the document gives $%s no type. Write $%1$s: Type.".formatted(name));
    }
    do {
      i++;
    } while (tokens.get(i).is("]") || tokens.get(i).is("!"));
    return new Declared(typeName, tokens.get(i - 1).is("!") && !tokens.get(i).is("="));
  }

  private static Mistake unexpected(Token token) {
    return new Mistake(
        ("the document has \"%s\" where a whole operation or fragment should be. "
                + "To name only the root field or its selection, use field or selection.")
            .formatted(token.text()));
  }
}
