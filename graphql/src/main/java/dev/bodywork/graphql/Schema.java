package dev.bodywork.graphql;

import graphql.ParseAndValidate;
import graphql.language.Document;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import graphql.validation.ValidationError;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A server's schema. Its callers need no class of graphql-java, which may be absent. */
final class Schema {
  private static final int ERRORS_SHOWN = 3;

  private final String file;
  private final GraphQLSchema schema;

  /**
   * The type of a field.
   *
   * @param written with its lists and marks, such as {@code [Book!]}
   * @param name within those
   * @param isLeaf whether it takes no selection
   */
  record FieldType(String written, String name, boolean isLeaf) {}

  Schema(String file, GraphQLSchema schema) {
    this.file = file;
    this.schema = schema;
  }

  /** The name of the type that has the root fields of queries, mutations or subscriptions. */
  String root(String kind) {
    return new SchemaWalk(file, schema).root(kind).getName();
  }

  /** Null if there is no such field, which {@link #validate} reports. */
  @Nullable FieldType field(@Nullable String parent, String name) {
    GraphQLFieldDefinition field =
        parent != null && schema.getType(parent) instanceof GraphQLFieldsContainer fields
            ? fields.getFieldDefinition(name)
            : null;
    return field == null
        ? null
        : new FieldType(
            GraphQLTypeUtil.simplePrint(field.getType()),
            GraphQLTypeUtil.unwrapAll(field.getType()).getName(),
            GraphQLTypeUtil.isLeaf(field.getType()));
  }

  /** The type that fits every place where a variable is used, by the variable's name. */
  Map<String, String> variableTypes(String document) {
    return new SchemaWalk(file, schema).through(parse(document));
  }

  void validate(String text) {
    Document document = parse(text);
    new SchemaWalk(file, schema).through(document);
    List<ValidationError> errors = ParseAndValidate.validate(schema, document, Locale.ENGLISH);
    if (!errors.isEmpty()) {
      throw new Mistake(
          "the document does not fit %s: %s"
              .formatted(
                  file,
                  errors.stream()
                      .limit(ERRORS_SHOWN)
                      .map(ValidationError::getMessage)
                      .collect(Collectors.joining("; "))));
    }
  }

  /** With no bound on its length, which is a server's guard against strangers. */
  private static Document parse(String text) {
    try {
      return Parser.parse(
          ParserEnvironment.newParserEnvironment()
              .document(text)
              .parserOptions(ParserOptions.getDefaultSdlParserOptions())
              .locale(Locale.ENGLISH)
              .build());
    } catch (InvalidSyntaxException e) {
      throw new Mistake("the document is malformed: " + e.getMessage(), e);
    }
  }
}
