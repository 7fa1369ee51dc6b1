package dev.bodywork.interop.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.gson.annotations.SerializedName;
import dev.bodywork.graphql.GraphQlException;
import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.interop.graphql.Engine.Call;
import feign.AsyncFeign;
import feign.HeaderMap;
import feign.Headers;
import feign.Logger;
import feign.Param;
import feign.Request;
import feign.RequestLine;
import feign.Response;
import feign.TypedResponse;
import java.io.IOException;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OperationsTest extends EngineTest {
  public record Cover(String id, String title) {}

  public record Shelf(Cover first, Cover second, String ping) {}

  public record Writer(String name, List<Work> books) {}

  public record Work(String id, Writer author) {}

  public record ByJackson(@JsonProperty("title") String heading) {}

  public record ByGson(@SerializedName("title") String heading) {}

  public record ByMoshi(@com.squareup.moshi.Json(name = "title") String heading) {}

  interface WithJackson extends Finder<Integer, ByJackson> {}

  interface WithGson extends Finder<Integer, ByGson> {}

  interface WithMoshi extends Finder<Integer, ByMoshi> {}

  interface Finder<K, T> {
    @Query(field = "book")
    T byId(@Variable(value = "id", type = "ID") K id);
  }

  @Headers("X-Client: shelf")
  interface Library extends Finder<Integer, Cover> {
    @Query
    List<Book> getBooks(
        @Variable("authorId") int authorId,
        @Variable("offset") int offset,
        @Variable("limit") int limit);

    @Query(field = "getBooks")
    Stream<Cover> covers(int authorId, Integer offset, OptionalInt limit);

    @Query
    String ping();

    @Query
    long big(@Variable("n") long n);

    @Query
    String find(@Variable("a") String a, @Variable("b") Optional<String> b);

    @Query
    Optional<Book> book(@Variable(type = "ID") String id);

    @Query(field = "book", omit = "author.books.author")
    Work work(@Variable(type = "ID!") String id);

    @Query(field = "book", selection = "id title(upper: $upper) # the rest stays null")
    Book shouted(@Variable(type = "ID") String id, boolean upper);

    @Query
    boolean tagged(@Variable(type = "ID") Set<Integer> ids, List<String> maybe, int[][] grid);

    @Mutation
    Book addBook(@Variable("book") BookInput book);

    @Query(resource = "shelf.graphql")
    Shelf shelf(@Variable("first") String first, @Variable("second") String second);

    @Mutation(resource = "dev/bodywork/interop/graphql/shelf.graphql", operation = "Note")
    Map<String, Boolean> annotate(@Variable("note") Optional<String> note);

    @Query("{ a: find(a: \"$x } \\\" (\") b: find(a: \"\"\"\\\"\"\" {\"\"\") }")
    Map<String, String> literals();

    @Query(field = "find")
    @Headers({"Authorization: Bearer {token}", "X-A: {a}"})
    String steered(
        URI url,
        @Param("token") String token,
        @Variable("a") @Param("a") String a,
        @Variable(value = "b", type = "String") URI b,
        @HeaderMap Map<String, String> headers,
        Request.Options options);

    @Query(field = "ping")
    @RequestLine("POST /v2?tenant={tenant}")
    TypedResponse<String> elsewhere(@Param("tenant") String tenant);

    @Query(field = "ping")
    Response raw();

    @RequestLine("GET /health")
    Author health();
  }

  @Headers("Content-Type: application/xml")
  interface Later {
    @Query
    CompletableFuture<List<Book>> getBooks(@Variable("authorId") int authorId);

    @Mutation
    CompletableFuture<Void> fail();

    @Query
    CompletableFuture<GraphQlResult<String>> missing();
  }

  @Test
  void derivesAQuery() {
    List<Book> books = client(Library.class).getBooks(7, 10, 2);

    assertThat(books).hasSize(2).startsWith(EMMA);
    assertThat(engine.calls)
        .containsExactly(new Call("getBooks", Map.of("authorId", 7, "offset", 10, "limit", 2)));
    assertThat(engine.document())
        .isEqualTo(
            "query getBooks($authorId: Int!, $offset: Int!, $limit: Int!) { getBooks(authorId:"
                + " $authorId, offset: $offset, limit: $limit) { id title genre published author {"
                + " name } } }");
    assertThat(engine.target).isEqualTo("POST /graphql");
    assertThat(engine.headers.get("Content-Type")).containsExactly("application/json");
    assertThat(engine.headers.get("Accept"))
        .containsExactly("application/graphql-response+json, application/json;q=0.9");
  }

  @Test
  void sendsAQueryWithNoVariables() {
    assertThat(client(Library.class).ping()).isEqualTo("pong");
    assertThat(engine.request)
        .isEqualTo(Map.of("query", "query ping { ping }", "operationName", "ping"));
  }

  @Test
  void keepsLargeNumbersExact() {
    assertThat(client(Library.class).big(Long.MAX_VALUE - 1)).isEqualTo(Long.MAX_VALUE - 1);
    assertThat(engine.arguments()).containsOnly(entry("n", Long.MAX_VALUE - 1));
  }

  @Test
  void tellsAbsentFromNull() {
    Library library = client(Library.class);

    library.find("x", Optional.of("y"));
    assertThat(engine.arguments()).containsOnly(entry("a", "x"), entry("b", "y"));
    library.find(null, Optional.empty());
    assertThat(engine.arguments()).containsOnly(entry("b", null));
    library.find("", null);
    assertThat(engine.arguments()).containsOnly(entry("a", ""));

    assertThat(library.covers(1, null, OptionalInt.empty())).hasSize(2);
    assertThat(engine.arguments())
        .containsOnly(entry("authorId", 1), entry("offset", 0), entry("limit", null));
  }

  @Test
  void sendsInputObjectsWithAllThreeStates() {
    Library library = client(Library.class);
    LocalDate day = LocalDate.of(2001, 2, 3);

    Book added =
        library.addBook(new BookInput("T", Genre.POETRY, day, Optional.of("n"), List.of("a", "b")));
    assertThat(added.id()).isEqualTo("3");
    assertThat(engine.document()).startsWith("mutation addBook($book: BookInput!) {");
    assertThat(engine.arguments().get("book"))
        .isEqualTo(
            Map.of(
                "title",
                "T",
                "genre",
                "POETRY",
                "published",
                day,
                "note",
                "n",
                "tags",
                List.of("a", "b")));

    library.addBook(new BookInput("T", null, null, Optional.empty(), null));
    assertThat(engine.arguments().get("book")).hasToString("{title=T, note=null}");
    library.addBook(new BookInput("T", null, null, null, null));
    assertThat(engine.arguments().get("book")).isEqualTo(Map.of("title", "T"));
  }

  @Test
  void declaresListsAsStrictlyAsTheirValuesAllow() {
    Library library = client(Library.class);

    library.tagged(Set.of(4), Arrays.asList("a", null), new int[][] {{1}, {2, 3}});
    assertThat(engine.document()).contains("($ids: [ID!]!, $maybe: [String]!, $grid: [[Int!]!]!)");
    assertThat(engine.arguments()).hasToString("{ids=[4], maybe=[a, null], grid=[[1], [2, 3]]}");

    library.tagged(null, List.of(), null);
    assertThat(engine.document()).contains("($ids: [ID!], $maybe: [String!]!, $grid: [[Int!]!])");
    assertThat(engine.arguments()).containsOnly(entry("maybe", List.of()));
  }

  @Test
  void wrapsAFieldInAnOptional() {
    assertThat(client(Library.class).book("1")).contains(EMMA);
    assertThat(client(Library.class).book("none")).isEmpty();
  }

  @Test
  void shapesTheSelection() {
    Library library = client(Library.class);

    assertThat(library.work("5").author().books()).containsExactly(new Work("5", null));
    assertThat(engine.document()).endsWith("{ id author { name books { id } } } }");

    assertThat(library.shouted("5", true)).isEqualTo(new Book("5", "EMMA", null, null, null));
    assertThat(engine.arguments()).containsOnly(entry("id", "5"));
  }

  @Test
  void resolvesTheTypesOfAnInheritedMethod() {
    assertThat(client(Library.class).byId(9)).isEqualTo(new Cover("9", "Emma"));
  }

  @Test
  void selectsAPropertyByItsNameInJson() {
    String heading =
        switch (json) {
          case JACKSON, JACKSON3 -> client(WithJackson.class).byId(1).heading();
          case GSON -> client(WithGson.class).byId(1).heading();
          case MOSHI -> client(WithMoshi.class).byId(1).heading();
        };

    assertThat(heading).isEqualTo("Emma");
  }

  @Test
  void sendsWholeDocuments() {
    Library library = client(Library.class);

    assertThat(library.shelf("8", null))
        .isEqualTo(new Shelf(new Cover("8", "Emma"), new Cover("2", "Emma"), "pong"));
    assertThat(engine.request).containsEntry("operationName", "Shelf");

    assertThat(library.annotate(Optional.empty())).containsOnly(entry("annotate", true));
    assertThat(engine.arguments()).containsOnly(entry("note", null));

    engine.calls.clear();
    assertThat(library.literals()).containsOnlyKeys("a", "b");
    assertThat(engine.calls)
        .extracting(call -> call.arguments().get("a"))
        .containsExactly("$x } \" (", "\"\"\" {");
  }

  @Test
  void keepsHeadersAndTheUrlApartFromVariables() {
    URI other = URI.create(engine.server.url() + "/other");
    URI value = URI.create("urn:isbn:1");

    client(Library.class)
        .steered(other, "t", "x", value, Map.of("X-B", "2"), new Request.Options());

    assertThat(engine.target).isEqualTo("POST /other");
    assertThat(engine.arguments()).containsOnly(entry("a", "x"), entry("b", "urn:isbn:1"));
    assertThat(List.of("Authorization", "X-A", "X-B", "X-Client"))
        .map(engine.headers::getFirst)
        .containsExactly("Bearer t", "x", "2", "shelf");
  }

  @Test
  void worksBesideOrdinaryMethods() throws IOException {
    Library library = client(Library.class);

    assertThat(library.health()).isEqualTo(new Author("up"));
    assertThat(engine.target).isEqualTo("GET /graphql/health");

    assertThat(library.elsewhere("t").body()).isEqualTo("pong");
    assertThat(engine.target).isEqualTo("POST /graphql/v2?tenant=t");

    try (Response raw = library.raw()) {
      assertThat(raw.body().asInputStream()).hasContent("{\"data\":{\"ping\":\"pong\"}}");
    }
  }

  @Test
  void worksWhenEverythingIsLogged() {
    List<String> log = new ArrayList<>();
    Logger logger =
        new Logger() {
          @Override
          protected void log(String method, String format, Object... arguments) {
            log.add(format.formatted(arguments));
          }
        };
    Library library =
        builder().logger(logger).logLevel(Logger.Level.FULL).target(Library.class, engine.url());

    assertThat(library.covers(1, 2, OptionalInt.of(3))).hasSize(2);
    assertThat(library.ping()).isEqualTo("pong");
    assertThat(log).anyMatch(line -> line.contains("query ping { ping }"));
  }

  @Test
  void worksWithFutures() {
    Later later =
        AsyncFeign.builder().addCapability(codecs().build()).target(Later.class, engine.url());

    assertThat(later.getBooks(7).join()).startsWith(EMMA);
    assertThat(engine.arguments()).containsEntry("authorId", 7);
    assertThat(engine.headers.get("Content-Type")).containsExactly("application/json");
    assertThatThrownBy(later.fail()::join).cause().isInstanceOf(GraphQlException.class);
    assertThat(later.missing().join().errors()).hasSize(1);
  }
}
