package dev.bodywork.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.graphql.MistakesTest.Says;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import graphql.GraphQL;
import graphql.introspection.IntrospectionQuery;
import graphql.schema.idl.SchemaGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
  private static final String SMALL = "type Query { item(id: ID!): String }";

  @AutoClose final Loopback server = new Loopback();
  @TempDir Path folder;

  record Misspelt(String id, String titel) {}

  record Flat(String size) {}

  record Money(long cents) {}

  record Priced(Money price) {}

  @GraphQlSchema("shop.graphqls")
  interface Shop {}

  @Says("#item(int): in shop.graphqls, Item has no field \"titel\". Did you mean \"title\"?")
  interface WrongField extends Shop {
    @Query
    Misspelt item(int id);
  }

  @Says("#getItem(int): in shop.graphqls, Query has no field \"getItem\". Did you mean \"item\"?")
  interface WrongRoot extends Shop {
    @Query
    Priced getItem(int id);
  }

  @Says("#item(int): in shop.graphqls, Query.item has no argument \"ID\". Did you mean \"id\"?")
  interface WrongArgument extends Shop {
    @Query
    Priced item(@Variable("ID") int id);
  }

  @Says("#a(): in shop.graphqls, Coupon has no field \"cod\". Did you mean \"code\"?")
  interface InAFragment extends Shop {
    @Query("{ offers { ...C } } fragment C on Coupon { cod }")
    Object a();
  }

  @Says("#a(): in shop.graphqls, the schema has no type \"Cupon\". Did you mean \"Coupon\"?")
  interface WrongType extends Shop {
    @Query("{ offers { ... on Cupon { code } } }")
    Object a();
  }

  @Says("#a(): in shop.graphqls, Filter has no field \"id\". Did you mean \"ids\"?")
  interface WrongInputField extends Shop {
    @Query("{ shop { items(filter: {id: 1}) { id } } }")
    Object a();
  }

  @Says(
      "#offers(): in shop.graphqls, Offer has no field \"price\". It is a union: return a sealed type, or select with fragments.")
  interface FieldOfAUnion extends Shop {
    @Query
    List<Priced> offers();
  }

  @Says("#buy(): shop.graphqls has no mutation type.")
  interface NoMutations extends Shop {
    @Mutation
    boolean buy();
  }

  @Says("#item(): the document does not fit shop.graphqls: ")
  interface MissingArgument extends Shop {
    @Query
    Priced item();
  }

  @Says("#item(int): the document does not fit shop.graphqls: ")
  interface WrongVariableType extends Shop {
    @Query
    Priced item(@Variable(type = "Int") int id);
  }

  @Says("#item(int): the document does not fit shop.graphqls: ")
  interface NoSelection extends Shop {
    @Query
    Flat item(int id);
  }

  @Says("#a(): the document is malformed: ")
  interface Malformed extends Shop {
    @Query("{ item(id) }")
    Object a();
  }

  @Says("#a(): the resource none.graphqls is neither beside NoFile nor at the root")
  @GraphQlSchema("none.graphqls")
  interface NoFile {
    @Query
    String a();
  }

  interface Sound extends Shop {
    @Query
    Priced item(int id);

    @Query(selection = "items(filter: {title: $title, ids: [$id]}) { price(below: 5) }")
    Object shop(String title, int id);
  }

  @GraphQlSchema("generated")
  public interface Generated {
    @Query
    String item(int id);
  }

  static Stream<Class<?>> mistakes() {
    return Stream.of(SchemaTest.class.getDeclaredClasses())
        .filter(type -> type.isAnnotationPresent(Says.class));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void isReportedWhenTheClientIsBuilt(Class<?> api) {
    assertThatIllegalStateException()
        .isThrownBy(() -> client(api))
        .withMessageStartingWith(api.getSimpleName() + api.getAnnotation(Says.class).value());
  }

  @Test
  void aClassThatStandsForAScalarHasNoSelection() throws IOException {
    client(Sound.class).item(1);
    assertThat(sent()).isEqualTo("query item($id: ID!) { item(id: $id) { price } }");
  }

  @Test
  void typesVariablesWithinLiterals() throws IOException {
    client(Sound.class).shop("a", 1);
    assertThat(sent()).startsWith("query shop($title: String, $id: ID!) { shop { items(");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsAnIntrospectionResult(boolean wholeReply) throws Exception {
    Map<String, Object> reply =
        GraphQL.newGraphQL(SchemaGenerator.createdMockedSchema(SMALL))
            .build()
            .execute(IntrospectionQuery.INTROSPECTION_QUERY)
            .toSpecification();
    String json = new ObjectMapper().writeValueAsString(wholeReply ? reply : reply.get("data"));
    Class<?> api = withSchema("\uFEFF\r\n" + json);

    api.getMethod("item", int.class).invoke(client(api), 1);

    assertThat(sent()).isEqualTo("query item($id: ID!) { item(id: $id) }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "type Query {", "type Query { a: Lost }", "{\"errors\":[]}", "{\"a\""})
  void namesAFileThatIsNoSchema(String text) throws Exception {
    Class<?> api = withSchema(text);

    assertThatIllegalStateException()
        .isThrownBy(() -> client(api))
        .withMessageStartingWith(
            "Generated#item(int): the resource generated is no valid schema: ");
  }

  @Test
  void parsesALargeSchemaOnceForAllClients() throws Exception {
    StringBuilder schema = new StringBuilder(SMALL);
    for (int type = 0; schema.length() < 1_500_000; type++) {
      schema.append("\n\"\"\"The type of number %d.\"\"\"\ntype T%1$d {\n".formatted(type));
      for (int field = 0; field < 12; field++) {
        schema.append(
            "  \"\"\"The first of those that come after a cursor.\"\"\"\n  f%d(after: String): T%d\n"
                .formatted(field, type / 2));
      }
      schema.append("}");
    }
    Class<?> api = withSchema(schema.toString());
    client(api);
    Files.writeString(folder.resolve("generated"), "If this were parsed, it would be refused.");

    api.getMethod("item", int.class).invoke(client(api), 1);

    assertThat(sent()).isEqualTo("query item($id: ID!) { item(id: $id) }");
  }

  /** A copy of {@link Generated}, on a class path that has the given file. */
  private Class<?> withSchema(String text) throws IOException {
    Files.writeString(folder.resolve("generated"), text, StandardCharsets.UTF_8);
    class Loader extends URLClassLoader {
      Loader() throws IOException {
        super(new URL[] {folder.toUri().toURL()}, SchemaTest.class.getClassLoader());
      }

      Class<?> copy(Class<?> type) throws IOException {
        try (InputStream in = getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
          byte[] code = in.readAllBytes();
          return defineClass(type.getName(), code, 0, code.length);
        }
      }
    }
    Loader loader = new Loader();
    loader.copy(SchemaTest.class);
    return loader.copy(Generated.class);
  }

  /** The limit is for replies, and far below the size of a schema. */
  private <T> T client(Class<T> api) {
    Codecs codecs = Codecs.builder().discover().limit(Limit.BODY_BYTES, 1000).build();
    return Feign.builder().addCapability(codecs).target(api, server.url());
  }

  private String sent() throws IOException {
    return new ObjectMapper().readTree(server.last().body()).get("query").asText();
  }
}
