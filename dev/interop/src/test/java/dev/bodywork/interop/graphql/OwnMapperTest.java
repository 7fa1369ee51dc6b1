package dev.bodywork.interop.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.squareup.moshi.Moshi;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import feign.Feign;
import feign.codec.EncodeException;
import graphql.GraphQL;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a mapper of the user's does to selections, variables and uploads. */
public class OwnMapperTest {
  static final String SCHEMA =
      """
      scalar Upload
      type Repo { FullName: String, fullName: String, isFork: Boolean, eTag: String }
      input Asset { AltText: String, MainFile: Upload! }
      type Query { repo: Repo }
      type Mutation {
        edit(note: String, text: String, tags: [String], file: Upload): Boolean
        attach(asset: Asset): Boolean
      }""";
  static final GraphQL REPOS = repos();

  @AutoClose final Engine engine = new Engine(REPOS);

  public record Titled(String fullName) {}

  public record Asset(String altText, Payload mainFile) {}

  public static class Repo {
    private boolean isFork;
    private String eTag;

    public boolean isFork() {
      return isFork;
    }

    public void setFork(boolean fork) {
      isFork = fork;
    }

    public String getETag() {
      return eTag;
    }

    public void setETag(String eTag) {
      this.eTag = eTag;
    }
  }

  public record Dated(@JsonFormat(pattern = "dd.MM.yyyy") LocalDate day, Payload mainFile) {}

  public record Slug(String fullName, Integer starCount) {}

  static class Hidden {
    private final String AltText = "A cat";
    private final Payload MainFile = file();
  }

  interface Api {
    @Mutation(field = "attach")
    boolean hidden(@Variable(type = "Asset") Hidden asset);

    @Query(field = "repo", omit = "starCount")
    Slug slug();

    @Mutation(field = "attach")
    boolean dated(Dated asset);

    @Query(field = "repo")
    Titled titled();

    @Query
    Repo repo();

    @Mutation
    boolean edit(Optional<String> note, String text, List<String> tags, Payload file);

    @Mutation
    boolean attach(Asset asset);
  }

  static Stream<BodyCodec> capitalising() {
    return Stream.of(
        new JacksonCodec(
            JacksonCodec.defaults()
                .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
                .build()),
        new Jackson3Codec(
            Jackson3Codec.defaults()
                .propertyNamingStrategy(
                    tools.jackson.databind.PropertyNamingStrategies.UPPER_CAMEL_CASE)
                .build()),
        new GsonCodec(
            GsonCodec.defaults()
                .setFieldNamingPolicy(FieldNamingPolicy.UPPER_CAMEL_CASE)
                .create()));
  }

  static Stream<BodyCodec> dropping() {
    JsonInclude.Value sparse = JsonInclude.Value.construct(Include.NON_EMPTY, Include.NON_EMPTY);
    return Stream.of(
        new JacksonCodec(
            com.fasterxml.jackson.databind.json.JsonMapper.builder()
                .defaultPropertyInclusion(sparse)
                .enable(com.fasterxml.jackson.databind.SerializationFeature.INDENT_OUTPUT)
                .build()),
        new Jackson3Codec(
            tools.jackson.databind.json.JsonMapper.builder()
                .changeDefaultPropertyInclusion(any -> sparse)
                .build()),
        new GsonCodec(new Gson()),
        new MoshiCodec(new Moshi.Builder().build()));
  }

  static Stream<BodyCodec> plainAndDefault() {
    return Stream.concat(dropping(), Stream.of(EngineTest.Json.values()).map(json -> json.codec));
  }

  @ParameterizedTest
  @MethodSource("capitalising")
  void aSelectionHasTheNamesOfTheStrategy(BodyCodec codec) {
    assertThat(client(codec).titled()).isEqualTo(new Titled("Upper"));
  }

  @ParameterizedTest
  @MethodSource("capitalising")
  void soHasAnInputObjectThatHoldsAFile(BodyCodec codec) {
    client(codec).attach(new Asset("A cat", file()));

    Map<?, ?> asset = (Map<?, ?>) engine.arguments().get("asset");
    assertThat(asset.get("AltText")).isEqualTo("A cat");
    assertThat(asset.get("MainFile")).isInstanceOf(Engine.Upload.class);
  }

  @ParameterizedTest
  @MethodSource("plainAndDefault")
  void aFieldIsFilledThoughItsAccessorsAreSpeltDifferently(BodyCodec codec) {
    Repo repo = client(codec).repo();

    assertThat(repo.isFork()).isTrue();
    assertThat(repo.getETag()).isEqualTo("v1");
  }

  @ParameterizedTest
  @MethodSource("dropping")
  void aNullOrEmptyVariableArrives(BodyCodec codec) {
    client(codec).edit(Optional.empty(), "", List.of(), null);

    assertThat(engine.arguments())
        .containsOnly(entry("note", null), entry("text", ""), entry("tags", List.of()));
    assertThat(engine.headers.get("Content-Type")).containsExactly("application/json");
  }

  @ParameterizedTest
  @MethodSource("dropping")
  void andSoDoesTheNullInAFilesPlace(BodyCodec codec) {
    client(codec).edit(Optional.empty(), "a", null, file());

    assertThat(engine.arguments()).containsEntry("note", null).containsEntry("text", "a");
    assertThat(engine.arguments().get("file")).isInstanceOf(Engine.Upload.class);
  }

  @ParameterizedTest
  @MethodSource("capitalising")
  void anOmissionMayHaveTheNameInJava(BodyCodec codec) {
    assertThat(client(codec).slug()).isEqualTo(new Slug("Upper", null));
  }

  @Test
  void aFormatBesideAFileIsNotLostInSilence() {
    Api api = client(new JacksonCodec());

    assertThatThrownBy(() -> api.dated(new Dated(LocalDate.EPOCH, file())))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#dated(Dated), parameter 1 \"asset\": Dated holds a file, so its @JsonFormat would have no effect. Move that to a class with no file.");
  }

  @Test
  void aFileInAFieldThatJacksonDoesNotSeeIsSent() {
    client(new JacksonCodec()).hidden(new Hidden());

    assertThat(engine.parts).containsExactly("operations", "map", "0");
  }

  private static Payload file() {
    return Payload.of("cat".getBytes(UTF_8), MediaType.OCTET_STREAM);
  }

  private Api client(BodyCodec codec) {
    Codecs codecs = Codecs.builder().add(codec).discover().build();
    return Feign.builder().addCapability(codecs).target(Api.class, engine.url());
  }

  private static GraphQL repos() {
    Map<String, ?> repo =
        Map.of("FullName", "Upper", "fullName", "Lower", "isFork", true, "eTag", "v1");
    RuntimeWiring wiring =
        RuntimeWiring.newRuntimeWiring()
            .scalar(Engine.scalar("Upload", Engine.Upload.class::cast))
            .type("Query", type -> type.dataFetcher("repo", env -> repo))
            .type(
                "Mutation",
                type ->
                    type.defaultDataFetcher(
                        env ->
                            env.getGraphQlContext()
                                .<List<Engine.Call>>get("calls")
                                .add(
                                    new Engine.Call(env.getField().getName(), env.getArguments()))))
            .build();
    return GraphQL.newGraphQL(
            new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(SCHEMA), wiring))
        .build();
  }
}
