package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.GraphQLScalarType;
import graphql.schema.TypeResolver;
import graphql.schema.idl.InterfaceWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.ScalarInfo;
import graphql.schema.idl.ScalarWiringEnvironment;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.UnionWiringEnvironment;
import graphql.schema.idl.WiringFactory;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a schema from its definition language, or from the result of an introspection query. */
final class SchemaFile {
  private static final int LONGEST_REASON = 500;

  private SchemaFile() {}

  static Schema read(Resource file, Json json) {
    String text = file.text();
    try {
      TypeDefinitionRegistry types =
          text.stripLeading().startsWith("{")
              ? introspected(json.members(text.getBytes(UTF_8)))
              : new SchemaParser().parse(text);
      RuntimeWiring wiring = RuntimeWiring.newRuntimeWiring().wiringFactory(new NeverRun()).build();
      return new Schema(file.name(), new SchemaGenerator().makeExecutableSchema(types, wiring));
    } catch (RuntimeException e) {
      String reason = String.valueOf(e.getMessage());
      throw new Mistake(
          "the resource %s is no valid schema: %s"
              .formatted(
                  file.name(), reason.substring(0, Math.min(reason.length(), LONGEST_REASON))),
          e);
    }
  }

  @SuppressWarnings("NullAway") // A null member is as good as none to graphql-java.
  private static TypeDefinitionRegistry introspected(Map<String, @Nullable Object> reply) {
    Map<String, @Nullable Object> data =
        reply.containsKey("data") ? Errors.members(reply.get("data")) : reply;
    if (data.get("__schema") == null) {
      throw new IllegalArgumentException("it is JSON, but has no __schema.");
    }
    return new SchemaParser()
        .buildRegistry(new IntrospectionResultToSchema().createSchemaDefinition(data));
  }

  /** The code that graphql-java demands of a server, for a schema that only validates. */
  private static final class NeverRun implements WiringFactory {
    @Override
    public boolean providesScalar(ScalarWiringEnvironment scalar) {
      return !ScalarInfo.isGraphqlSpecifiedScalar(scalar.getScalarTypeDefinition().getName());
    }

    @Override
    public GraphQLScalarType getScalar(ScalarWiringEnvironment scalar) {
      String name = scalar.getScalarTypeDefinition().getName();
      return GraphQLScalarType.newScalar().name(name).coercing(new AnyLiteral()).build();
    }

    @Override
    public boolean providesTypeResolver(InterfaceWiringEnvironment type) {
      return true;
    }

    @Override
    public boolean providesTypeResolver(UnionWiringEnvironment type) {
      return true;
    }

    @Override
    public TypeResolver getTypeResolver(InterfaceWiringEnvironment type) {
      return object -> null;
    }

    @Override
    public TypeResolver getTypeResolver(UnionWiringEnvironment type) {
      return object -> null;
    }
  }

  /** Only the server knows what its own scalars take. */
  private static final class AnyLiteral implements Coercing<Object, Object> {
    @Override
    public Object parseLiteral(
        Value<?> literal, CoercedVariables variables, GraphQLContext context, Locale locale) {
      return literal;
    }
  }
}
