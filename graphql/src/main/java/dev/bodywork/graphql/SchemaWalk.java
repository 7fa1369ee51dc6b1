package dev.bodywork.graphql;

import graphql.introspection.Introspection;
import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.Directive;
import graphql.language.DirectivesContainer;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.InlineFragment;
import graphql.language.ObjectField;
import graphql.language.ObjectValue;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.language.TypeName;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedSchemaElement;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows one document through a schema, for what graphql-java's validation does not tell: the
 * nearest name to a wrong one, and the type that each variable should have.
 */
final class SchemaWalk {
  private final String file;
  private final GraphQLSchema schema;
  private final Map<String, String> variables = new LinkedHashMap<>();

  SchemaWalk(String file, GraphQLSchema schema) {
    this.file = file;
    this.schema = schema;
  }

  GraphQLNamedType root(String kind) {
    GraphQLNamedType root =
        switch (kind) {
          case "mutation" -> schema.getMutationType();
          case "subscription" -> schema.getSubscriptionType();
          default -> schema.getQueryType();
        };
    if (root == null) {
      throw new Mistake("%s has no %s type.".formatted(file, kind));
    }
    return root;
  }

  /** The types of the variables, by their names. */
  Map<String, String> through(Document document) {
    for (OperationDefinition each : document.getDefinitionsOfType(OperationDefinition.class)) {
      select(each.getSelectionSet(), root(each.getOperation().name().toLowerCase(Locale.ROOT)));
    }
    for (FragmentDefinition each : document.getDefinitionsOfType(FragmentDefinition.class)) {
      select(each.getSelectionSet(), type(each.getTypeCondition()));
    }
    return variables;
  }

  private void select(@Nullable SelectionSet selections, GraphQLNamedType parent) {
    if (selections == null || GraphQLTypeUtil.isLeaf(parent)) {
      return;
    }
    for (Object selection : selections.getSelections()) {
      if (selection instanceof DirectivesContainer<?> directed) {
        directed.getDirectives().forEach(this::direct);
      }
      if (selection instanceof Field field) {
        GraphQLFieldDefinition known =
            named(field.getName(), fields(parent), parent.getName(), "field");
        pass(field.getArguments(), known.getArguments(), parent.getName() + "." + known.getName());
        select(field.getSelectionSet(), GraphQLTypeUtil.unwrapAll(known.getType()));
      } else if (selection instanceof InlineFragment fragment) {
        TypeName condition = fragment.getTypeCondition();
        select(fragment.getSelectionSet(), condition == null ? parent : type(condition));
      }
    }
  }

  private List<GraphQLFieldDefinition> fields(GraphQLNamedType parent) {
    List<GraphQLFieldDefinition> fields = new ArrayList<>();
    if (parent instanceof GraphQLFieldsContainer container) {
      fields.addAll(container.getFieldDefinitions());
    }
    fields.add(Introspection.TypeNameMetaFieldDef);
    if (parent.equals(schema.getQueryType())) {
      fields.add(schema.getIntrospectionSchemaFieldDefinition());
      fields.add(schema.getIntrospectionTypeFieldDefinition());
    }
    return fields;
  }

  private GraphQLNamedType type(TypeName name) {
    return named(String.valueOf(name.getName()), schema.getAllTypesAsList(), "the schema", "type");
  }

  private void direct(Directive directive) {
    GraphQLDirective known =
        named(directive.getName(), schema.getDirectives(), "the schema", "directive");
    pass(directive.getArguments(), known.getArguments(), "@" + known.getName());
  }

  private void pass(List<Argument> arguments, List<GraphQLArgument> declared, String owner) {
    for (Argument argument : arguments) {
      GraphQLArgument known = named(argument.getName(), declared, owner, "argument");
      place(argument.getValue(), known.getType(), known.hasSetDefaultValue());
    }
  }

  private void place(Value<?> value, GraphQLType type, boolean hasDefault) {
    GraphQLType nullable = GraphQLTypeUtil.unwrapNonNull(type);
    if (value instanceof VariableReference variable) {
      // Where there is a default, the variable may be absent. Of two types, the longer is stricter.
      String written = GraphQLTypeUtil.simplePrint(hasDefault ? nullable : type);
      variables.merge(variable.getName(), written, (a, b) -> a.length() < b.length() ? b : a);
    } else if (value instanceof ArrayValue array && nullable instanceof GraphQLList list) {
      array.getValues().forEach(element -> place(element, list.getWrappedType(), false));
    } else if (value instanceof ObjectValue object
        && GraphQLTypeUtil.unwrapAll(type) instanceof GraphQLInputObjectType input) {
      for (ObjectField field : object.getObjectFields()) {
        GraphQLInputObjectField known =
            named(field.getName(), input.getFieldDefinitions(), input.getName(), "field");
        GraphQLType wanted = known.getType();
        boolean mustBeGiven = input.isOneOf();
        place(
            field.getValue(),
            mustBeGiven ? GraphQLNonNull.nonNull(wanted) : wanted,
            known.hasSetDefaultValue());
      }
    }
  }

  private <T extends GraphQLNamedSchemaElement> T named(
      String name, List<T> known, String owner, String what) {
    for (T each : known) {
      if (each.getName().equals(name)) {
        return each;
      }
    }
    List<String> names = known.stream().map(GraphQLNamedSchemaElement::getName).toList();
    throw new Mistake(
        "in %s, %s has no %s \"%s\". %s"
            .formatted(file, owner, what, name, hint(name, names, owner)));
  }

  private String hint(String name, List<String> names, String owner) {
    if (schema.getType(owner) instanceof GraphQLUnionType) {
      return "It is a union: return a sealed type, or select with fragments.";
    }
    return Nearest.to(name, names).map(n -> "Did you mean \"" + n + "\"?").orElse("It takes none.");
  }
}
