package dev.bodywork.interop.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.graphql.GraphQlSchema;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Variables that take their types from the schema, against graphql-java. */
public class SchemaTypesTest extends EngineTest {
  public record Draft(String title) {}

  interface Books {
    @Query(selection = "id title(upper: $upper) genre @include(if: $all)")
    Book book(long id, Boolean upper, boolean all);

    @Query(selection = "id")
    List<Book> getBooks(long authorId, Integer offset);

    @Query
    boolean tagged(List<Integer> ids, List<String> maybe);

    @Query
    String echo(Map<String, Object> json);

    @Mutation(selection = "id")
    Book addBook(Draft book);

    @Mutation
    boolean upload(byte[] file);

    @Query
    String find(@Variable(type = "String!") String a);
  }

  @GraphQlSchema("schema.graphqls")
  interface Api extends Books {}

  @Test
  void typesTheVariablesOfArgumentsAndDirectives() {
    assertThat(client(Api.class).book(1, true, true).title()).isEqualTo("EMMA");
    assertThat(engine.document())
        .startsWith("query book($id: ID!, $upper: Boolean, $all: Boolean!)");
  }

  @Test
  void anArgumentWithADefaultMayBeAbsent() {
    client(Api.class).getBooks(7, null);
    assertThat(engine.document()).startsWith("query getBooks($authorId: Int!, $offset: Int)");
    assertThat(engine.arguments()).isEqualTo(Map.of("authorId", 7, "offset", 0));
  }

  @Test
  void listsMapsAndInputObjectsNeedNoType() {
    Api api = client(Api.class);
    api.tagged(List.of(1), Arrays.asList("a", null));
    assertThat(engine.document()).startsWith("query tagged($ids: [ID!], $maybe: [String])");
    api.echo(Map.of("a", 1));
    assertThat(engine.arguments()).isEqualTo(Map.of("json", Map.of("a", 1)));
    api.addBook(new Draft("T"));
    assertThat(engine.document()).startsWith("mutation addBook($book: BookInput!)");
  }

  @Test
  void bytesAreAFileWhereTheSchemaSaysUpload() {
    client(Api.class).upload(new byte[] {1});
    assertThat(engine.parts).containsExactly("operations", "map", "0");
  }

  @Test
  void theAnnotationsTypeComesFirst() {
    client(Api.class).find("x");
    assertThat(engine.document()).startsWith("query find($a: String!)");
  }
}
