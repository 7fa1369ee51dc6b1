package dev.bodywork.interop.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.squareup.moshi.Moshi;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.GraphQlSchema;
import dev.bodywork.graphql.Query;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import feign.Feign;
import feign.RequestLine;
import feign.codec.DecodeException;
import graphql.GraphQL;
import graphql.schema.TypeResolver;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Unions and interfaces, against graphql-java. */
public class UnionsTest extends EngineTest {
  static final BigDecimal PRICE = new BigDecimal("12345678901234567890.123456789");
  static final GraphQL MEDIA = media();
  static final Hit.Book BOOK =
      new Hit.Book("Emma", "\"state__Film\": sold", PRICE, new Person("Jane"));
  static final Hit.Film FILM =
      new Hit.Film("Clueless", 3, List.of(new Person("Amy"), new Studio("Paramount")));

  public sealed interface Named permits Person, Studio {}

  public record Person(String name) implements Named {}

  public record Studio(String name) implements Named {}

  public sealed interface Hit {
    sealed interface Work extends Hit {}

    record Book(String title, String state, BigDecimal price, Named author) implements Work {}

    record Film(String title, int state, List<Named> makers) implements Work {}

    record Advert() implements Hit {}
  }

  public record Page<T>(List<List<T>> hits, Optional<T> best) {}

  public sealed interface Credit<T> {
    record Person<T>(T name) implements Credit<T> {}

    @JsonTypeName("Studio")
    record Company<T>(T name) implements Credit<T> {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "__typename", defaultImpl = Other.class)
  @JsonSubTypes(@JsonSubTypes.Type(value = Movie.class, name = "Film"))
  public interface ByTypename {}

  public record Movie(String title) implements ByTypename {}

  public record Other() implements ByTypename {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = ByKind.Person.class, name = "person"),
    @JsonSubTypes.Type(value = ByKind.Firm.class, name = "Studio")
  })
  public interface ByKind {
    record Person(String name) implements ByKind {}

    record Firm(String name) implements ByKind {}
  }

  @JsonSubTypes(@JsonSubTypes.Type(value = Fan.class, name = "Person"))
  public static class Maker {
    public String name;
  }

  public static class Fan extends Maker {
    public ByTypename favourite;
  }

  public sealed interface Paged {
    record Book(Integer pages) implements Paged {}

    record Film(Integer pages) implements Paged {}

    record Advert() implements Paged {}
  }

  public record Found(List<Named> makers) {}

  interface Api {
    @Query
    List<Hit> search();

    @Query
    Page<Hit> page();

    @Query
    List<Credit<String>> makers();

    @Query(field = "search")
    List<ByTypename> byTypename();

    @Query(field = "makers")
    List<ByKind> byKind();

    @Query(field = "makers")
    List<Maker> withBase();

    @Query
    Movie film();

    @Query(field = "search")
    List<Hit.Work> works();

    @Query(field = "search")
    GraphQlResult<List<Paged>> paged();

    @Query("{ makers { name __typename } }")
    Found given();

    @Query("{ makers { name } }")
    Found untold();

    @RequestLine("GET /")
    Named ordinary();
  }

  @GraphQlSchema("media.graphqls")
  interface Checked {
    @Query
    List<Hit> search();

    @Query(field = "search")
    GraphQlResult<List<Paged>> paged();
  }

  @Override
  Engine engine() {
    return new Engine(MEDIA);
  }

  @Test
  void readsEachMemberOfASealedType() {
    assertThat(client(Api.class).search()).containsExactly(BOOK, FILM, new Hit.Advert(), null);
    String named = "{ __typename ... on Person { name } ... on Studio { name__Studio: name } }";
    assertThat(engine.document())
        .isEqualTo(
            "query search { search { __typename ... on Book { title state price author %s }"
                    .formatted(named)
                + " ... on Film { title__Film: title state__Film: state makers %s } } }"
                    .formatted(named));
  }

  @Test
  void readsUnionsWithinListsOptionalsAndTypeArguments() {
    assertThat(client(Api.class).page())
        .isEqualTo(new Page<Hit>(List.of(List.of(FILM), List.of(BOOK)), Optional.of(FILM)));
  }

  @Test
  void passesTypeArgumentsOnToMembers() {
    assertThat(client(Api.class).makers())
        .containsExactly(new Credit.Person<>("Amy"), new Credit.Company<>("Paramount"));
  }

  @Test
  void followsJsonSubTypesAndItsDefault() {
    assertThat(client(Api.class).byTypename())
        .containsExactly(new Other(), new Movie("Clueless"), new Other(), null);
  }

  @Test
  void needsNoTypeIdOfAnotherName() {
    assertThat(client(Api.class).byKind())
        .containsExactly(new ByKind.Person("Amy"), new ByKind.Firm("Paramount"));
  }

  @Test
  void readsAMemberThatIsAskedForAlone() {
    assertThat(client(Api.class).film()).isEqualTo(new Movie("Clueless"));
  }

  @Test
  void aConcreteBaseStandsForTheTypesWithNoMember() {
    List<Maker> makers = client(Api.class).withBase();

    assertThat(makers).extracting(maker -> maker.name).containsExactly("Amy", "Paramount");
    assertThat(((Fan) makers.get(0)).favourite).isEqualTo(new Movie("Clueless"));
    assertThat(makers.get(1)).isExactlyInstanceOf(Maker.class);
  }

  @Test
  void aTypeWithNoMemberIsAnError() {
    assertThatThrownBy(client(Api.class)::works)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(
            "the __typename \"Advert\" is no member of Work, which has [Book, Film]");
  }

  @Test
  void errorsHaveThePathsOfTheFieldsAndNotOfTheirAliases() {
    GraphQlResult<List<Paged>> result = client(Api.class).paged();

    assertThat(engine.document()).contains("pages__Film: pages");
    assertThat(result.data()).startsWith(new Paged.Book(474), new Paged.Film(null));
    assertThat(result.errors().get(0).path()).containsExactly("search", 1, "pages");
  }

  @Test
  void aSchemaSparesTheAliasesThatAreNotNeeded() {
    assertThat(client(Checked.class).search()).startsWith(BOOK, FILM);
    client(Checked.class).paged();
    assertThat(engine.document()).contains("... on Film { pages }");
  }

  @Test
  void aGivenDocumentMaySelectTheTypenameAnywhere() {
    assertThat(client(Api.class).given().makers()).isEqualTo(FILM.makers());
    assertThatThrownBy(client(Api.class)::untold)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("an object has no __typename to tell which Named it is");
  }

  @Test
  void worksOnAStrictMapperOfTheUsers() {
    BodyCodec own =
        switch (json) {
          case JACKSON -> new JacksonCodec(new ObjectMapper());
          case JACKSON3 ->
              new Jackson3Codec(
                  JsonMapper.builder()
                      .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                      .build());
          case GSON -> new GsonCodec(new com.google.gson.Gson());
          case MOSHI -> new MoshiCodec(new Moshi.Builder().build());
        };
    Makers api = Feign.builder().addCapability(Codecs.of(own)).target(Makers.class, engine.url());

    assertThat(api.makers()).isEqualTo(FILM.makers());
  }

  interface Makers {
    @Query
    List<Named> makers();
  }

  @Test
  void aNumberThatDoesNotFitAMemberIsAnError() {
    engine.server.reply(
        200,
        "application/json",
        "{\"data\":{\"search\":[{\"state\":4294967297,\"__typename\":\"Film\"}]}}");

    assertThatThrownBy(client(Api.class)::search)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("state");
  }

  @Test
  void otherRepliesAreNotReadAsUnions() {
    engine.server.reply(200, "application/json", "{\"__typename\":\"Person\",\"name\":\"Amy\"}");

    assertThatThrownBy(client(Api.class)::ordinary).isInstanceOf(DecodeException.class);
  }

  private static GraphQL media() {
    Map<String, ?> favourite = Map.of("is", "Film", "title", "Clueless");
    List<?> makers =
        List.of(
            Map.of("is", "Person", "name", "Amy", "favourite", favourite),
            Map.of("is", "Studio", "name", "Paramount"));
    Map<String, ?> author = Map.of("is", "Person", "name", "Jane");
    Map<String, ?> book =
        Map.of(
            "is",
            "Book",
            "title",
            "Emma",
            "state",
            "\"state__Film\": sold",
            "pages",
            474,
            "price",
            PRICE,
            "author",
            author);
    Map<String, ?> film = Map.of("is", "Film", "title", "Clueless", "state", 3, "makers", makers);
    Map<String, ?> roots =
        Map.of(
            "search",
            Arrays.asList(book, film, Map.of("is", "Advert"), null),
            "page",
            Map.of("hits", List.of(List.of(film), List.of(book)), "best", film),
            "film",
            film,
            "makers",
            makers);
    TypeResolver byIs =
        env -> env.getSchema().getObjectType(env.<Map<String, String>>getObject().get("is"));
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .scalar(Engine.scalar("Json", value -> value))
            .type(
                "Query",
                type -> type.defaultDataFetcher(env -> roots.get(env.getField().getName())))
            .type("Film", type -> type.dataFetcher("pages", Engine.failing()))
            .type("Hit", type -> type.typeResolver(byIs))
            .type("Named", type -> type.typeResolver(byIs))
            .build();
    var types = new SchemaParser().parse(Engine.class.getResourceAsStream("media.graphqls"));
    return GraphQL.newGraphQL(new SchemaGenerator().makeExecutableSchema(types, wiring)).build();
  }
}
