package dev.bodywork.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.AsyncFeign;
import feign.Feign;
import feign.FeignException;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import feign.jaxrs3.JAXRS3Contract;
import feign.micrometer.MicrometerCapability;
import feign.micrometer.MicrometerObservationCapability;
import feign.reactive.ReactorDecoder;
import feign.reactive.ReactorFeign;
import io.github.resilience4j.feign.FeignDecorators;
import io.github.resilience4j.feign.Resilience4jFeign;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.QueryParam;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** In the default mode, what the application put on its builder is used, or gets a warning. */
class OwnPartsTest {
  private static final String REX = "{\"petName\":\"Rex\"}";

  @AutoClose final Loopback server = new Loopback().reply(200, "application/json", REX);
  @AutoClose final Warned warned = new Warned();

  record Pet(String petName) {}

  record Page<T>(List<T> items) {}

  record Secret(String name, @JsonIgnore File draft) {}

  interface Pets {
    @RequestLine("POST /pets")
    Pet add(Pet pet);

    @RequestLine("GET /pets")
    Page<Pet> page();

    @RequestLine("POST /secrets")
    void add(Secret secret);

    @RequestLine("POST /photos")
    void upload(@Param("photo") InputStream photo);
  }

  interface ReactivePets {
    @RequestLine("GET /pets/1")
    Mono<Pet> one();

    @RequestLine("GET /pets")
    Flux<Pet> all();
  }

  interface AsyncPets {
    @RequestLine("POST /photos")
    CompletableFuture<Pet> upload(InputStream photo);
  }

  @jakarta.ws.rs.Path("/pets")
  interface Resource {
    @POST
    @Consumes("application/x-yaml, application/json, application/xml")
    Pet add(Pet pet);

    @GET
    Pet find(@QueryParam("since") Instant since, @QueryParam("text") String text);

    @POST
    Pet form(@FormParam("name") String name);
  }

  interface Bare {
    @GET
    Pet root();

    @POST
    Pet add(Pet pet);
  }

  @Test
  void reactorsDecoderFillsItsWrappers() {
    ReactivePets api =
        ReactorFeign.builder()
            .decoder(new ReactorDecoder(new JacksonDecoder()))
            .addCapability(Codecs.discover())
            .target(ReactivePets.class, server.url());

    assertThat(api.one().block()).isEqualTo(new Pet("Rex"));
    server.reply(200, "application/json", "[" + REX + "," + REX + "]");
    assertThat(api.all().collectList().block()).containsExactly(new Pet("Rex"), new Pet("Rex"));
    assertThat(warned.messages).isEmpty();
  }

  @Test
  void codersThatArePassedOverGetOneWarning() {
    ObjectMapper snake =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
    Pets api =
        builder()
            .encoder(new JacksonEncoder(snake))
            .decoder(new JacksonDecoder(snake))
            .target(Pets.class, server.url());

    assertThat(api.add(new Pet("Rex"))).isEqualTo(new Pet("Rex"));
    assertThat(server.last().text()).isEqualTo(REX);
    server.reply(200, "application/json", "{\"items\":[" + REX + "]}");
    assertThat(api.page().items()).containsExactly(new Pet("Rex"));
    assertThat(warned.messages)
        .containsExactly(
            "Bodywork's codecs take the place of the builder's encoder (feign.jackson.JacksonEncoder)"
                + " for Pets#add(Pet), Pets#add(Secret), Pets#upload(InputStream) and of its decoder"
                + " (feign.jackson.JacksonDecoder) for Pets#add(Pet), Pets#page(), whose settings then"
                + " do not apply. To keep the settings, give your mapper to a codec, as in"
                + " Codecs.builder().add(new JacksonCodec(mapper)).discover().build(). To keep your"
                + " own in charge, use Codecs.builder().discover().optIn().build().");
  }

  @Test
  void aCodecOnBothPlacesNeedsNoWarning() {
    JacksonCodec codec = new JacksonCodec();
    Feign.builder()
        .encoder(codec)
        .decoder(codec)
        .addCapability(Codecs.builder().add(codec).discover().build())
        .target(Pets.class, server.url());

    assertThat(warned.messages).isEmpty();
  }

  @Test
  void failureOfTheBuildersDecoderKeepsTheBody() {
    server.reply(200, "text/csv", "a,b");
    Pets api =
        builder()
            .decoder(
                (response, type) -> {
                  throw new IOException("not today");
                })
            .target(Pets.class, server.url());

    assertThatExceptionOfType(FeignException.class)
        .isThrownBy(api::page)
        .satisfies(failure -> assertThat(failure.contentUTF8()).isEqualTo("a,b"));
  }

  @Test
  void ignoredFileMakesNoMultipart() {
    builder().target(Pets.class, server.url()).add(new Secret("a", new File("pom.xml")));

    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
    assertThat(server.last().text()).isEqualTo("{\"name\":\"a\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/xml", "text/plain", "multipart/form-data; boundary=x", "?"})
  void copiedContentTypeGivesWayToTheTrueOne(String copied) {
    builder()
        .requestInterceptor(template -> template.header("content-type", copied))
        .target(Pets.class, server.url())
        .add(new Pet("Rex"));

    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
  }

  @Test
  void interceptorRewritesABufferedBody() {
    Feign.builder()
        .addCapability(Codecs.builder().discover().bufferBodies().build())
        .requestInterceptor(
            template -> template.body(new String(template.body(), UTF_8).replace("lower", "UPPER")))
        .target(Pets.class, server.url())
        .upload(new ByteArrayInputStream("lower".repeat(500_000).getBytes(UTF_8)));

    assertThat(server.last().text().contains("UPPER".repeat(500_000))).isTrue();
  }

  @Test
  void bufferedBodyKeepsToTheLimit() {
    Codecs codecs =
        Codecs.builder().discover().bufferBodies().limit(Limit.BODY_BYTES, 1000).build();
    Pets api = Feign.builder().addCapability(codecs).target(Pets.class, server.url());

    assertThatThrownBy(() -> api.upload(new ByteArrayInputStream(new byte[2000])))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("past the limit of 1000 bytes");
  }

  @Test
  void asynchronousBuildersExecutorIsUsed() {
    AtomicInteger tasks = new AtomicInteger();
    ExecutorService counting =
        new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
          @Override
          protected void beforeExecute(Thread thread, Runnable task) {
            tasks.incrementAndGet();
          }
        };
    try {
      AsyncFeign.builder()
          .executorService(counting)
          .addCapability(Codecs.discover())
          .target(AsyncPets.class, server.url())
          .upload(new ByteArrayInputStream(new byte[10]))
          .join();
    } finally {
      counting.shutdown();
    }

    assertThat(tasks).hasPositiveValue();
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
  }

  @Test
  void metersMayComeFirstOnAnAsynchronousBuilderWithNoClient() {
    AsyncPets api =
        AsyncFeign.builder()
            .addCapability(new MicrometerCapability(new SimpleMeterRegistry()))
            .addCapability(Codecs.discover())
            .target(AsyncPets.class, server.url());

    assertThat(api.upload(new ByteArrayInputStream(new byte[10])).join()).isEqualTo(new Pet("Rex"));
  }

  @Test
  void laterCapabilitiesStillWrapTheAsynchronousClient() {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    ObservationRegistry observations = ObservationRegistry.create();
    observations.observationConfig().observationHandler(new DefaultMeterObservationHandler(meters));

    Pet pet =
        AsyncFeign.builder()
            .addCapability(Codecs.discover())
            .addCapability(new MicrometerCapability(meters))
            .addCapability(new MicrometerObservationCapability(observations))
            .target(AsyncPets.class, server.url())
            .upload(new ByteArrayInputStream(new byte[10]))
            .join();

    assertThat(pet).isEqualTo(new Pet("Rex"));
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(meters.get("http.client.requests").timer().count()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jaxRsContract(boolean ownHandler) {
    Feign.Builder builder = builder().contract(new JAXRS3Contract());
    if (ownHandler) {
      builder.addCapability(Resilience4jFeign.capability(FeignDecorators.builder().build()));
    }
    Resource api = builder.target(Resource.class, server.url());
    Bare bare = builder.target(Bare.class, server.url() + "/items");

    api.add(new Pet("Rex"));
    api.find(Instant.EPOCH, "%41");
    api.form("Q&A");
    bare.root();
    bare.add(new Pet("Rex"));

    assertThat(server.requests())
        .map(r -> r.uri() + " " + r.header("Content-Type") + " " + r.text())
        .containsExactly(
            "/pets application/json " + REX,
            "/pets?since=1970-01-01T00%3A00%3A00Z&text=%2541 null ",
            "/pets application/x-www-form-urlencoded name=Q%26A",
            "/items null ",
            "/items application/json " + REX);
  }

  private static Feign.Builder builder() {
    return Feign.builder().addCapability(Codecs.discover());
  }
}
