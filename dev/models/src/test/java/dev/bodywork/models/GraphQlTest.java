package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.graphql.Query;
import dev.bodywork.models.kt.Card;
import dev.bodywork.models.kt.Flags;
import dev.bodywork.models.kt.Parcel;
import dev.bodywork.models.kt.Samples;
import dev.bodywork.models.kt.Till;
import dev.bodywork.models.kt.UnionsKt;
import dev.bodywork.models.kt.Voucher;
import graphql.ExecutionInput;
import graphql.GraphQL;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openapitools.jackson.nullable.JsonNullable;

/** Selections derived from Lombok's and Kotlin's classes, against graphql-java. */
class GraphQlTest extends OverJson {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final GraphQL ENGINE = engine();

  interface Repos {
    @Query
    Lomboks.Repo repo();

    @Query(field = "repo")
    Lomboks.ReadOnly readOnly();

    @Query(field = "repo")
    Lomboks.Frozen frozen();

    @Query(field = "repo")
    Lomboks.Built built();

    @Query(selection = "shop")
    Object voucher(JsonNullable<String> shop);
  }

  volatile Map<String, Object> variables;

  @BeforeEach
  @SuppressWarnings("unchecked")
  void serve() {
    server.handle(
        exchange -> {
          Map<?, ?> request = JSON.readValue(exchange.getRequestBody().readAllBytes(), Map.class);
          variables = (Map<String, Object>) request.get("variables");
          ExecutionInput.Builder query =
              ExecutionInput.newExecutionInput((String) request.get("query"))
                  .variables(variables == null ? Map.of() : variables);
          byte[] reply = JSON.writeValueAsBytes(ENGINE.execute(query).toSpecification());
          server.record(exchange, 200, "application/json", reply);
        });
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void fillsEveryPropertyOfLomboksClasses(Library library) {
    Repos repos = client(library.codec, Repos.class);

    assertThat(repos.repo()).isEqualTo(Lomboks.Repo.of("feign", "v1", true, true, 4));
    assertThat(repos.readOnly()).isEqualTo(Lomboks.ReadOnly.of("v1", true));
    assertThat(repos.frozen()).isEqualTo(new Lomboks.Frozen("v1", true));
    assertThat(repos.built()).isEqualTo(Lomboks.Built.builder().eTag("v1").isFork(true).build());
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void andOfKotlins(Library library) {
    Till till = client(library.codec, Till.class);

    assertThat(till.flags()).isEqualTo(new Flags(true, "maybe", "v1"));
    assertThat(till.order()).isEqualTo(Samples.order());
    assertThat(till.account().getVisits()).isEqualTo(9);
    assertThat(UnionsKt.voucherOf(till, "a1")).isEqualTo("7f");
    assertThat(variables).isEqualTo(Map.of("shop", "a1"));
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void readsKotlinsSealedTypes(Library library) {
    Till till = client(library.codec, Till.class);

    assertThat(till.payments())
        .hasExactlyElementsOfTypes(Card.class, Voucher.class)
        .hasToString("[Card(isVerified=true, fee=Cents(amount=5)), Voucher(shop=ShopId(hex=7f))]");
    assertThat(till.parcels()).containsExactly(new Parcel.Card(true), Parcel.Voucher.INSTANCE);
  }

  @ParameterizedTest
  @EnumSource(Library.class)
  void aJsonNullableVariableHasThreeStates(Library library) {
    Repos repos = client(library.codec, Repos.class);

    repos.voucher(JsonNullable.of("a1"));
    assertThat(variables).isEqualTo(Map.of("shop", "a1"));
    repos.voucher(JsonNullable.of(null));
    assertThat(variables).isEqualTo(Collections.singletonMap("shop", null));
    repos.voucher(JsonNullable.undefined());
    assertThat(variables).isNull();
  }

  private static GraphQL engine() {
    String schema =
        """
        type Repo { name: String, eTag: String, isFork: Boolean, isPrivate: Boolean, xCoord: Int }
        type Flags { isOpen: Boolean, isDraft: String, eTag: String }
        type Order { shop: ID, total: Int, tip: Int, partners: [ID] }
        type Account { name: String, visits: Int }
        type Card { isVerified: Boolean, fee: Int }
        type Voucher { shop: ID }
        union Payment = Card | Voucher
        type Query { repo: Repo, flags: Flags, order: Order, account: Account, payments: [Payment]
          voucher(shop: String): Voucher }
        """;
    Map<String, ?> roots =
        Map.of(
            "repo",
            Map.of("name", "feign", "eTag", "v1", "isFork", true, "isPrivate", true, "xCoord", 4),
            "flags",
            Map.of("isOpen", true, "isDraft", "maybe", "eTag", "v1"),
            "order",
            Map.of("shop", "7f", "total", 250, "tip", 5, "partners", List.of("a1")),
            "voucher",
            Map.of("shop", "7f"),
            "account",
            Map.of("name", "Ann", "visits", 9),
            "payments",
            List.of(Map.of("isVerified", true, "fee", 5), Map.of("shop", "7f")));
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .type(
                "Query",
                type -> type.defaultDataFetcher(env -> roots.get(env.getField().getName())))
            .type(
                "Payment",
                type ->
                    type.typeResolver(
                        env -> {
                          boolean isCard = env.<Map<?, ?>>getObject().containsKey("fee");
                          return env.getSchema().getObjectType(isCard ? "Card" : "Voucher");
                        }))
            .build();
    return GraphQL.newGraphQL(
            new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(schema), wiring))
        .build();
  }
}
