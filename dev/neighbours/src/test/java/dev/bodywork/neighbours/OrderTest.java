package dev.bodywork.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.Codecs;
import dev.bodywork.Payload;
import dev.bodywork.form.FormCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.AsyncClient;
import feign.AsyncFeign;
import feign.Body;
import feign.Capability;
import feign.Client;
import feign.CollectionFormat;
import feign.Feign;
import feign.FeignException;
import feign.HeaderMap;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.RequestInterceptor;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import feign.Target;
import feign.codec.Decoder;
import feign.codec.EncodeException;
import feign.micrometer.MicrometerCapability;
import feign.micrometer.MicrometerObservationCapability;
import feign.reactive.ReactorDecoder;
import feign.reactive.ReactorFeign;
import io.github.resilience4j.feign.FeignDecorators;
import io.github.resilience4j.feign.Resilience4jFeign;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** The request is the same whoever else is on the builder, and in whatever order. */
class OrderTest {
  private static final ZonedDateTime AT =
      ZonedDateTime.parse("2023-12-18T02:57+08:00[Asia/Shanghai]");
  private static final Codecs CODECS =
      Codecs.builder().add(FormCodec.builder().nullsAsEmpty(true).build()).discover().build();

  private static final Decoder MONO =
      (response, type) -> Mono.just(new JacksonCodec().decode(response, Filter.class));

  /** Sees the query as a signer would. */
  private static final RequestInterceptor SIGNER =
      template ->
          template.header(
              "X-Signed",
              (template.queryLine() + template.headers().keySet().size()).hashCode()
                  + " "
                  + Payload.from(template).map(Payload::length).orElse(0L));

  @AutoClose
  final Loopback server = new Loopback().reply(200, "application/json", "{\"text\":\"ok\"}");

  @AutoClose final Warned warned = new Warned();

  record Filter(String text, Instant since, List<Integer> ids) {}

  /** They return a {@code Mono}, so that Reactor's builder can serve them too. */
  interface Calls {
    @RequestLine("GET /q?at={at}&text={text}&fixed=1&maybe={maybe}")
    Mono<Filter> scalars(
        @Param("at") ZonedDateTime at,
        @Param("text") String text,
        @Param("maybe") Optional<BigDecimal> maybe);

    @RequestLine("GET /q?list={list}&array={array}&any={any}&last=1")
    Mono<Filter> lists(
        @Param("list") List<Instant> list,
        @Param("array") String[] array,
        @Param("any") Object any);

    @RequestLine(value = "GET /q?a={a}&b={b}", collectionFormat = CollectionFormat.CSV)
    Mono<Filter> joined(@Param("a") int[] a, @Param("b") Optional<List<String>> b);

    @RequestLine("GET /q?first={first}")
    Mono<Filter> queryMap(@Param("first") String first, @QueryMap Map<String, Object> query);

    @RequestLine("DELETE /q")
    Mono<Filter> queryObject(@QueryMap Filter filter);

    @RequestLine("GET /q")
    Mono<Filter> example(Filter filter);

    @RequestLine("POST /typed?text={text}")
    @Headers("Content-Type: {type}")
    Mono<Filter> typed(@Param("type") String type, @Param("text") String text, Filter filter);

    @RequestLine("POST /template")
    @Headers("X-Trace: at {trace}")
    @Body("%7B\"text\":\"{text}\"%7D")
    Mono<Filter> template(@Param("trace") String trace, @Param("text") String text);

    @RequestLine("POST /mapped")
    Mono<Filter> mapped(@HeaderMap Map<String, Object> headers, Filter filter);

    @RequestLine("POST /form")
    Mono<Filter> fields(@Param("a") String a, @Param("b") String b, @Param("at") ZonedDateTime at);

    @RequestLine("POST /upload")
    Mono<Filter> upload(@Param("filter") Filter filter, @Param("file") InputStream file);

    @RequestLine("POST /bytes")
    Mono<Filter> bytes(InputStream body);

    @RequestLine("POST /several")
    @AlwaysEncodeBody
    Mono<Filter> several(@Param("a") int a, @Param("filter") Filter filter);
  }

  enum Setup {
    RESILIENCE_FIRST(resilience(), CODECS),
    RESILIENCE_LAST(CODECS, resilience()),
    METERS_FIRST(new MicrometerCapability(new SimpleMeterRegistry()), CODECS),
    METERS_LAST(CODECS, new MicrometerCapability(new SimpleMeterRegistry())),
    OBSERVATION_FIRST(new MicrometerObservationCapability(ObservationRegistry.create()), CODECS),
    OBSERVATION_LAST(CODECS, new MicrometerObservationCapability(ObservationRegistry.create())),
    ALL_THREE(new MicrometerCapability(new SimpleMeterRegistry()), CODECS, resilience());

    final List<Capability> capabilities;

    Setup(Capability... capabilities) {
      this.capabilities = List.of(capabilities);
    }
  }

  static Stream<Arguments> setups() {
    return Stream.of(Setup.values())
        .flatMap(setup -> Stream.of(Arguments.of(setup, true), Arguments.of(setup, false)));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void capabilitiesInAnyOrder(Setup setup, boolean signed) {
    Feign.Builder builder = signing(builder(), signed);
    setup.capabilities.forEach(builder::addCapability);

    assertThat(sent(builder.target(Calls.class, server.url()))).isEqualTo(expected(signed));
  }

  @ParameterizedTest
  @MethodSource("setups")
  @SuppressWarnings("deprecation")
  void asynchronousBuilder(Setup setup, boolean signed) {
    AsyncFeign.AsyncBuilder<Object> builder =
        AsyncFeign.builder()
            .decoder(MONO)
            .client(
                new AsyncClient.Default<>(
                    new Client.Default(null, null), ForkJoinPool.commonPool()));
    builder.requestInterceptors(signed ? List.of(SIGNER) : List.of());
    setup.capabilities.forEach(builder::addCapability);

    assertThat(sent(builder.target(Calls.class, server.url()))).isEqualTo(expected(signed));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void reactorsBuilder(boolean signed) {
    Feign.Builder builder = ReactorFeign.builder().decoder(new ReactorDecoder(new JacksonCodec()));
    Calls api = signing(builder, signed).addCapability(CODECS).target(Calls.class, server.url());

    assertThat(sent(api)).isEqualTo(expected(signed));
  }

  @Test
  void clientsMadeAtOnceFromOneFeign() {
    Feign feign = builder().addCapability(CODECS).build();
    List<String> expected = expected(false);

    List<Calls> clients =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(
                i -> feign.newInstance(new Target.HardCodedTarget<>(Calls.class, server.url())))
            .toList();

    assertThat(clients).allSatisfy(api -> assertThat(sent(api)).isEqualTo(expected));
  }

  @Test
  void theRequestsAreTheRightOnes() {
    assertThat(expected(false))
        .map(request -> request.lines().findFirst().orElseThrow())
        .startsWith(
            "GET /q?at=2023-12-18T02%3A57%3A00%2B08%3A00&text=%2541%20%26&fixed=1&maybe=1000",
            "GET /q?text&fixed=1",
            "GET /q?list=1970-01-01T00%3A00%3A00Z&array=a%2Cb&array=%2541&array=%C3%A9&any=1&any=2&last=1");
  }

  @Test
  void wrappersSeeAQueryMapUnderAnotherHandler() {
    server.reply(500, null, "");
    Calls api =
        builder()
            .addCapability(CODECS)
            .addCapability(resilience())
            .target(Calls.class, server.url());

    assertThatExceptionOfType(FeignException.class)
        .isThrownBy(() -> api.queryMap("1", Map.of("a", List.of(2, 3))))
        .withMessageContaining("/q?first=1&a=2&a=3]")
        .satisfies(failure -> assertThat(failure.request().headers()).isEmpty());
  }

  @Test
  void streamsAreClosedUnderAnotherHandler() throws IOException {
    AtomicInteger closed = new AtomicInteger();
    Supplier<InputStream> stream =
        () ->
            new ByteArrayInputStream(new byte[10]) {
              @Override
              public void close() {
                closed.incrementAndGet();
              }
            };
    Feign.Builder builder =
        builder()
            .retryer(new Retryer.Default(1, 1, 2))
            .addCapability(CODECS)
            .addCapability(resilience());
    String nobody;
    try (Loopback gone = new Loopback()) {
      nobody = gone.url();
    }

    builder.target(Calls.class, server.url()).bytes(stream.get());
    assertThatThrownBy(() -> builder.target(Calls.class, nobody).bytes(stream.get()))
        .isInstanceOf(RetryableException.class);
    builder.requestInterceptor(
        template -> {
          throw new IllegalStateException("no token");
        });
    assertThatThrownBy(() -> builder.target(Calls.class, server.url()).bytes(stream.get()))
        .hasMessage("no token");

    assertThat(closed).hasValue(3);
  }

  @Test
  void nothingIsDroppedUnderAnotherHandler() {
    Calls api =
        builder()
            .addCapability(CODECS)
            .addCapability(resilience())
            .target(Calls.class, server.url());

    assertThatThrownBy(() -> api.lists(null, new String[] {"a", ""}, null))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("parameter 2 \"array\": the list holds an empty value");
    assertThatThrownBy(() -> api.lists(List.of(), null, Path.of("/a/b")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("parameter 3 \"any\": Feign takes a Path apart");
    assertThatThrownBy(() -> api.lists(null, null, List.of("a", "")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("the list \"any\" holds an empty value");
    assertThat(server.requests()).isEmpty();
  }

  private List<String> expected(boolean signed) {
    return sent(signing(builder(), signed).addCapability(CODECS).target(Calls.class, server.url()));
  }

  private List<String> sent(Calls api) {
    int earlier = server.requests().size();
    Filter filter = new Filter("50% off %41", Instant.EPOCH, List.of(1, 2));
    Map<String, Object> query = new LinkedHashMap<>();
    query.put("first", "%41");
    query.put("by", filter);
    query.put("empty", "");
    Stream.<Supplier<Mono<Filter>>>of(
            () -> api.scalars(AT, "%41 &", Optional.of(new BigDecimal("1E+3"))),
            () -> api.scalars(null, "", Optional.empty()),
            () ->
                api.lists(
                    List.of(Instant.EPOCH), new String[] {"a,b", "%41", "\u00e9"}, List.of(1, 2)),
            () -> api.lists(List.of(), new String[0], new long[] {1, 2}),
            () -> api.lists(null, new String[] {""}, Map.of("k", "v")),
            () -> api.lists(null, null, List.of("")),
            () -> api.joined(new int[] {1, 2}, Optional.of(List.of("a b", "c"))),
            () -> api.queryMap("1", query),
            () -> api.queryMap(null, null),
            () -> api.queryMap("", Map.of("plain", List.of("a b", "c"))),
            () -> api.lists(null, null, Optional.of(Map.of("k", "%41"))),
            () -> api.queryObject(filter),
            () -> api.example(filter),
            () -> api.typed("application/x-www-form-urlencoded", "%41", filter),
            () -> api.typed(null, null, filter),
            () -> api.mapped(Map.of("Content-Type", "multipart/form-data", "X-Trace", "t"), filter),
            () -> api.mapped(Map.of("content-type", "application/x-www-form-urlencoded"), filter),
            () -> api.template("a%2Fb 100%", "%7Bc%2F%7D"),
            () -> api.fields(null, "b", AT),
            () -> api.upload(filter, new ByteArrayInputStream(new byte[2 << 20])),
            () -> api.bytes(new ByteArrayInputStream("hello".getBytes(UTF_8))),
            () -> api.several(1, filter))
        .forEach(call -> assertThat(call.get().block().text()).isEqualTo("ok"));
    return Wire.of(server).subList(earlier, server.requests().size());
  }

  private static Feign.Builder signing(Feign.Builder builder, boolean signed) {
    return signed ? builder.requestInterceptor(SIGNER) : builder;
  }

  private static Feign.Builder builder() {
    return Feign.builder().decoder(MONO);
  }

  private static Capability resilience() {
    return Resilience4jFeign.capability(FeignDecorators.builder().build());
  }
}
