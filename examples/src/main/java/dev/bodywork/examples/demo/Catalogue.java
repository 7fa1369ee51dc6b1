package dev.bodywork.examples.demo;

import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A GraphQL service whose answers show the arguments that its resolver received. */
final class Catalogue {
  private static final String SCHEMA =
      """
      type Query { getBooks(authorId: Int!, offset: Int!, limit: Int!): [Book!]! }
      type Book { title: String! }
      """;

  private static final RuntimeWiring WIRING =
      RuntimeWiring.newRuntimeWiring()
          .type("Query", type -> type.dataFetcher("getBooks", Catalogue::books))
          .build();

  private static final GraphQL ENGINE =
      GraphQL.newGraphQL(
              new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(SCHEMA), WIRING))
          .build();

  /** The body of a GraphQL request. */
  record Operation(String query, @Nullable String operationName, Map<String, Object> variables) {}

  private Catalogue() {}

  static Map<String, Object> execute(Operation operation) {
    return ENGINE
        .execute(
            ExecutionInput.newExecutionInput(operation.query()).variables(operation.variables()))
        .toSpecification();
  }

  private static List<Map<String, String>> books(DataFetchingEnvironment call) {
    int author = call.getArgumentOrDefault("authorId", 0);
    int offset = call.getArgumentOrDefault("offset", 0);
    int limit = call.getArgumentOrDefault("limit", 0);
    return IntStream.range(offset, offset + limit)
        .mapToObj(number -> Map.of("title", "Book " + number + " of author " + author))
        .toList();
  }
}
