package dev.bodywork.interop.graphql;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.bodywork.graphql.GraphQlError;
import dev.bodywork.graphql.GraphQlException;
import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.testing.Bytes;
import feign.FeignException;
import feign.Headers;
import feign.RetryableException;
import feign.codec.DecodeException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ErrorsTest extends EngineTest {
  private static final String JSON = "application/json";
  private static final String ERRORS = "{\"errors\":[{\"message\":\"No\"}]}";

  public record Rated(String id, Integer rating) {}

  interface Api {
    @Query(field = "getBooks")
    List<Rated> rated(int authorId);

    @Query(field = "book")
    GraphQlResult<Rated> result(@Variable(type = "ID") String id);

    @Query("{ ping broken }")
    GraphQlResult<Map<String, String>> both();

    @Query
    String missing();

    @Query(field = "missing")
    @Headers("Accept: application/json")
    String legacy();

    @Query(field = "missing")
    GraphQlResult<Optional<String>> missingResult();

    @Query
    int count();

    @Mutation
    void fail();

    @Mutation
    void annotate(String note);
  }

  @Test
  void throwsErrorsWithThePartialData() {
    GraphQlException failure = catchThrowableOfType(GraphQlException.class, () -> api().rated(1));

    assertThat(failure)
        .hasMessage(
            "Api#rated(int): the 200 reply has 2 GraphQL errors: at getBooks.0.rating, Out of order;"
                + " at getBooks.1.rating, Out of order");
    assertThat(failure.data()).isEqualTo(List.of(new Rated("1", null), new Rated("2", null)));
    GraphQlError second = failure.errors().get(1);
    assertThat(second.message()).isEqualTo("Out of order");
    assertThat(second.path()).containsExactly("getBooks", 1, "rating");
    assertThat(second.extensions()).containsEntry("code", "DOWN");
    assertThat(second.locations())
        .containsExactly(new GraphQlError.Location(1, engine.document().indexOf("rating") + 1));
  }

  @Test
  void returnsErrorsBesideTheData() {
    GraphQlResult<Rated> result = api().result("4");
    assertThat(result.data()).isEqualTo(new Rated("4", null));
    assertThat(result.errors()).extracting(GraphQlError::message).containsExactly("Out of order");

    assertThat(api().both().data()).containsOnly(entry("ping", "pong"), entry("broken", null));
    assertThat(api().result("none")).isEqualTo(new GraphQlResult<>(null, List.of(), Map.of()));
  }

  @Test
  void readsTheErrorsOfARefusedRequest() {
    GraphQlException modern = catchThrowableOfType(GraphQlException.class, api()::missing);
    assertThat(modern.status()).isEqualTo(400);
    assertThat(modern.errors().get(0).message()).contains("FieldUndefined");
    assertThat(modern.data()).isNull();
    assertThat(modern.contentUTF8()).startsWith("{\"errors\":");

    GraphQlException legacy = catchThrowableOfType(GraphQlException.class, api()::legacy);
    assertThat(legacy.status()).isEqualTo(200);
    assertThat(legacy.errors()).isEqualTo(modern.errors());

    assertThat(api().missingResult())
        .isEqualTo(new GraphQlResult<>(Optional.empty(), modern.errors(), Map.of()));
  }

  @Test
  void aVoidMethodHearsOfErrorsToo() {
    for (Api api : List.of(api(), builder().decodeVoid().target(Api.class, engine.url()))) {
      assertThatThrownBy(api::fail).isInstanceOf(GraphQlException.class);
      api.annotate("n");
      assertThat(engine.arguments()).containsOnly(entry("note", "n"));
    }
  }

  @Test
  void refusesNullForAPrimitive() {
    assertThatThrownBy(api()::count)
        .isInstanceOf(DecodeException.class)
        .hasMessage(
            "Api#count(): cannot read the 200 reply (application/graphql-response+json) as int: the"
                + " result is null. Return a boxed type or an Optional. It begins:"
                + " {\"data\":{\"count\":null}}");
  }

  @Test
  void dataThatDoesNotFitNeverHidesTheErrors() {
    engine.server.reply(200, JSON, "{\"data\":{\"count\":[]},\"errors\":[{\"message\":\"No\"}]}");

    GraphQlException failure = catchThrowableOfType(GraphQlException.class, api()::count);
    assertThat(failure).hasMessageEndingWith("a GraphQL error: No");
    assertThat(failure.getSuppressed()).singleElement().isInstanceOf(DecodeException.class);
  }

  @Test
  void errorsOfAnyShapeAreErrors() {
    for (String errors : List.of("\"No\"", "[\"No\"]", "{\"message\":\"No\",\"path\":7}")) {
      engine.server.reply(200, JSON, "{\"data\":{\"count\":1},\"errors\":" + errors + "}");
      assertThatThrownBy(api()::count).hasMessageEndingWith("a GraphQL error: No");
    }
    engine.server.reply(200, JSON, "{\"errors\":[{\"message\":\"No\",\"type\":\"GONE\"}]}");
    assertThat(api().missingResult().errors().get(0).extensions())
        .containsOnly(entry("type", "GONE"));

    engine.server.reply(200, JSON, "{\"errors\":[],\"data\":{\"count\":1}}");
    assertThat(api().count()).isEqualTo(1);
  }

  @Test
  void refusesRepliesThatAreNotGraphQl() {
    Map.of(
            "{\"ok\":true}", "it has neither data nor errors.",
            "{\"data\":{\"other\":1}}", "its data has no field missing.",
            "null", "it has neither data nor errors.",
            "[1]", "It begins: [1]",
            "<html>Sign in</html>", "It begins: <html>Sign in</html>")
        .forEach(
            (body, reason) -> {
              engine.server.reply(200, "text/html", body);
              assertThatThrownBy(api()::missing)
                  .isInstanceOf(DecodeException.class)
                  .hasMessageContaining(reason)
                  .hasMessageContaining("(text/html) as String: ");
            });
  }

  @Test
  void leavesOtherFailuresAsFeignHasThem() {
    engine.server.reply(400, JSON, "{\"errors\":{\"name\":[\"is blank\"]}}");
    assertThatThrownBy(api()::missingResult).isInstanceOf(FeignException.BadRequest.class);
    engine.server.reply(403, "text/html", "<html>");
    assertThatThrownBy(api()::missing).isInstanceOf(FeignException.Forbidden.class);
    engine.server.reply(502, JSON, ERRORS);
    assertThatThrownBy(api()::missing).isInstanceOf(FeignException.BadGateway.class);
    engine.server.reply(429, JSON, ERRORS.getBytes(UTF_8), "Retry-After", "1");
    assertThatThrownBy(api()::missing).isInstanceOf(RetryableException.class);

    engine.server.reply(500, "application/graphql-response+json", ERRORS);
    assertThatThrownBy(api()::missing).isInstanceOf(GraphQlException.class);
    Api own =
        builder()
            .errorDecoder((key, reply) -> new IllegalStateException("mine"))
            .target(Api.class, engine.url());
    assertThatThrownBy(own::missing).hasMessage("mine");
  }

  @Test
  void readsRepliesHoweverTheyAreEncoded() throws IOException {
    String reply = "{\"data\":{\"missing\":\"é\"},\"extensions\":{\"cost\":\"low\"}}";
    engine.server.reply(200, JSON, Bytes.gzip(reply.getBytes(UTF_16)), "Content-Encoding", "gzip");
    assertThat(api().missingResult())
        .isEqualTo(new GraphQlResult<>(Optional.of("é"), List.of(), Map.of("cost", "low")));

    engine.server.reply(422, JSON, Bytes.gzip(ERRORS), "Content-Encoding", "gzip");
    assertThatThrownBy(api()::missing).isInstanceOf(GraphQlException.class);
  }

  @Test
  void givesTheEmptyValueForNoReply() {
    engine.server.reply(204, null, "");
    assertThat(api().rated(1)).isEmpty();
    api().fail();

    engine.server.reply(404, "text/html", "<html>");
    Api dismissing = builder().dismiss404().target(Api.class, engine.url());
    assertThat(dismissing.missingResult().data()).isEmpty();
    assertThat(dismissing.missing()).isNull();
  }

  private Api api() {
    return client(Api.class);
  }
}
