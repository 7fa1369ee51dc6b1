package dev.bodywork.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.Codecs;
import dev.bodywork.Payload;
import dev.bodywork.UseCodecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.AsyncClient;
import feign.AsyncFeign;
import feign.BaseBuilder;
import feign.Capability;
import feign.Client;
import feign.Contract;
import feign.Feign;
import feign.Logger;
import feign.MethodMetadata;
import feign.Param;
import feign.QueryMap;
import feign.Request;
import feign.RequestLine;
import feign.Retryer;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import feign.micrometer.MicrometerCapability;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same application, with and without the opt-in mode. */
class OptInTest {
  private static final Codecs OPT_IN = Codecs.builder().discover().optIn().build();
  private static final ObjectMapper SNAKE =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  @AutoClose final Loopback server = new Loopback();
  @AutoClose final Warned warned = new Warned();

  record Pet(String petName) {}

  /** Each of these is something that the default mode does otherwise. */
  interface Old {
    @RequestLine("POST /pet")
    Pet add(Pet pet);

    @RequestLine("GET /pet")
    Pet getWithBody(Pet pet);

    @RequestLine("POST /pet")
    Pet fields(@Param("a") String a, @Param("b") String b);

    @RequestLine("POST /pet")
    Object text(String text);

    @RequestLine("POST /pet")
    Pet bodiless();

    @RequestLine("PATCH /pet")
    Pet patch(Pet pet);

    @RequestLine("POST /pet")
    Pet optional(Optional<Pet> pet);

    @RequestLine("GET /pet?at={at}&text={text}&ids={ids}")
    Pet query(
        @Param("at") ZonedDateTime at, @Param("text") String text, @Param("ids") List<String> ids);

    @RequestLine("GET /pet")
    Pet queryMap(@QueryMap Map<String, Object> query);

    @RequestLine("GET /pet")
    Pet queryObject(@QueryMap Pet example);

    @RequestLine("GET /{path}")
    List<Pet> list(@Param("path") String path);

    @RequestLine("GET /{path}")
    String string(@Param("path") String path);

    @RequestLine("GET /pet")
    <T> T generic();

    @RequestLine("POST /pet")
    @UseCodecs
    Pet moved(Pet pet);
  }

  interface Picked {
    @RequestLine("POST /pet")
    void plain(Pet pet);

    @RequestLine("POST /pet")
    @UseCodecs
    void annotated(Pet pet);

    @RequestLine("POST /pet")
    @AlwaysEncodeBody
    void several(@Param("pet") Pet pet);

    @RequestLine("POST /pet")
    void typed(@Param("pet") Pet pet, @Param("scans") List<Payload> scans);

    @RequestLine("POST /pet")
    void named(Pet pet);
  }

  @UseCodecs
  interface Whole extends Picked {}

  @BeforeEach
  void answer() {
    server.handle(
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          int status = path.equals("/none") ? 204 : path.equals("/broken") ? 500 : 200;
          String body =
              status == 204 ? "" : path.equals("/bad") ? "{" : "{\"pet_name\":\"Rex\"} trailing";
          server.record(exchange, status, "application/json", body.getBytes(UTF_8), "Date", "now");
        });
  }

  static Stream<Arguments> builders() {
    return Stream.of(true, false)
        .flatMap(async -> Stream.of(Arguments.of(async, true), Arguments.of(async, false)));
  }

  @ParameterizedTest
  @MethodSource("builders")
  void otherMethodsRunAsIfBodyworkWereAbsent(boolean async, boolean codecsFirst) {
    List<String> without = run(async, meters -> List.of(meters));
    List<String> with =
        run(async, meters -> codecsFirst ? List.of(OPT_IN, meters) : List.of(meters, OPT_IN));

    assertThat(with).hasSizeGreaterThan(100).isEqualTo(without);
  }

  @Test
  void theComparisonSeesTheDefaultMode() {
    assertThat(run(false, meters -> List.of(Codecs.discover(), meters)))
        .isNotEqualTo(run(false, meters -> List.of(meters)));
  }

  @Test
  void methodsOptInByAnnotationTypeOrPredicate() {
    Codecs codecs = OPT_IN.toBuilder().optIn(method -> method.getName().equals("named")).build();
    Picked api = snake(Feign.builder()).addCapability(codecs).target(Picked.class, server.url());
    Pet pet = new Pet("Rex");

    api.plain(pet);
    api.annotated(pet);
    api.several(pet);
    api.typed(pet, List.of());
    api.named(pet);
    snake(Feign.builder()).addCapability(OPT_IN).target(Whole.class, server.url()).plain(pet);

    assertThat(server.requests())
        .map(request -> request.text().contains("petName"))
        .containsExactly(false, true, true, true, true, true);
    assertThat(warned.messages)
        .hasSize(2)
        .allMatch(message -> message.contains("JacksonCodec(mapper)"));
    assertThat(warned.messages.get(0)).doesNotContain("Picked#plain");
  }

  @Test
  void contractKeepsWhatItDoesToAWholeInterface() {
    Contract tenant =
        new Contract.BaseContract() {
          @Override
          protected void processAnnotationOnClass(MethodMetadata data, Class<?> type) {}

          @Override
          protected void processAnnotationOnMethod(
              MethodMetadata data, Annotation any, Method method) {
            data.template().method(Request.HttpMethod.POST);
          }

          @Override
          protected boolean processAnnotationsOnParameter(
              MethodMetadata data, Annotation[] annotations, int index) {
            for (Annotation annotation : annotations) {
              nameParam(data, ((Param) annotation).value(), index);
              data.formParams().add(((Param) annotation).value());
            }
            return false;
          }

          @Override
          public List<MethodMetadata> parseAndValidateMetadata(Class<?> target) {
            List<MethodMetadata> methods = super.parseAndValidateMetadata(target);
            methods.forEach(method -> method.template().header("X-Tenant", "7"));
            return methods;
          }
        };

    snake(Feign.builder())
        .contract(tenant)
        .addCapability(OPT_IN)
        .target(Picked.class, server.url())
        .plain(new Pet("Rex"));

    assertThat(server.last().header("X-Tenant")).isEqualTo("7");
  }

  @Test
  void uploadWithNoMultipartModuleIsRefused() {
    Codecs jsonOnly = Codecs.builder().add(new JacksonCodec()).optIn().build();
    Picked api = snake(Feign.builder()).addCapability(jsonOnly).target(Picked.class, server.url());

    assertThatThrownBy(() -> api.typed(new Pet("Rex"), List.of()))
        .hasMessageEndingWith("Add bodywork-multipart.");
  }

  @Test
  void feignsOwnAsynchronousClientServesTheOthers() {
    AtomicInteger tasks = new AtomicInteger();
    ExecutorService counting =
        Executors.newCachedThreadPool(
            task -> {
              tasks.incrementAndGet();
              return new Thread(task);
            });
    Old api =
        snake(AsyncFeign.builder().executorService(counting))
            .addCapability(OPT_IN)
            .target(Old.class, server.url());
    try {
      api.getWithBody(new Pet("Rex"));
      assertThat(server.last().method()).isEqualTo("POST");
      assertThat(tasks).hasValue(1);

      server.reply(200, "application/json", "{\"petName\":\"Rex\"}");
      assertThat(api.moved(new Pet("Rex"))).isEqualTo(new Pet("Rex"));
    } finally {
      counting.shutdown();
    }
  }

  /** The requests, results, log lines and meters of every call. */
  @SuppressWarnings("deprecation")
  private List<String> run(boolean async, Function<Capability, List<Capability>> capabilities) {
    List<String> seen = new CopyOnWriteArrayList<>();
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    int earlier = server.requests().size();
    Old api =
        async
            ? set(
                    AsyncFeign.builder()
                        .client(new AsyncClient.Pseudo<>(new Client.Default(null, null))),
                    seen,
                    capabilities.apply(new MicrometerCapability(registry)))
                .target(Old.class, server.url())
            : set(Feign.builder(), seen, capabilities.apply(new MicrometerCapability(registry)))
                .target(Old.class, server.url());
    Pet pet = new Pet("Rex");
    Stream.<Callable<?>>of(
            () -> api.add(pet),
            () -> api.add(null),
            () -> api.getWithBody(pet),
            () -> api.fields("1", null),
            () -> api.text("[1]"),
            api::bodiless,
            () -> api.patch(pet),
            () -> api.optional(null),
            () ->
                api.query(
                    ZonedDateTime.parse("2023-12-18T02:57+08:00[Asia/Shanghai]"),
                    "%41",
                    List.of("a", "")),
            () -> api.queryMap(Map.of("pet", pet)),
            () -> api.queryObject(new Pet("%41")),
            () -> api.list("none"),
            () -> api.list("bad"),
            () -> api.list("broken"),
            () -> api.string("pet"),
            api::generic)
        .map(Wire::outcome)
        .forEach(seen::add);
    seen.addAll(Wire.of(server).subList(earlier, server.requests().size()));
    registry.getMeters().stream()
        .map(
            meter ->
                meter.getId()
                    + " "
                    + (meter instanceof DistributionSummary sizes
                        ? sizes.totalAmount()
                        : meter.measure().iterator().next().getValue()))
        .sorted()
        .forEach(seen::add);
    return seen;
  }

  private static <B extends BaseBuilder<B, ?>> B set(
      B builder, List<String> seen, List<Capability> capabilities) {
    capabilities.forEach(builder::addCapability);
    return snake(builder)
        .retryer(Retryer.NEVER_RETRY)
        .requestInterceptor(
            template ->
                seen.add(
                    template.feignTarget().getClass()
                        + " "
                        + template.methodMetadata().indexToExpander()))
        .logLevel(Logger.Level.FULL)
        .logger(
            new Logger() {
              @Override
              protected void log(String key, String format, Object... arguments) {
                String line = format.formatted(arguments);
                if (!line.startsWith("date:") && !line.contains("\tat ")) {
                  seen.add(line.replaceAll("\\(\\d+ms\\)", ""));
                }
              }
            });
  }

  private static <B extends BaseBuilder<B, ?>> B snake(B builder) {
    return builder.encoder(new JacksonEncoder(SNAKE)).decoder(new JacksonDecoder(SNAKE));
  }
}
