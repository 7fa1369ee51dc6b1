package dev.bodywork.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.ProblemDetails;
import dev.bodywork.WriteContext;
import dev.bodywork.graphql.Query;
import dev.bodywork.spring.Samples.Line;
import dev.bodywork.spring.Samples.Meta;
import feign.codec.Decoder;
import feign.codec.Encoder;
import feign.codec.ErrorDecoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;

/** An application with codecs, encoders and decoders of its own. */
class OwnBeansTest {
  private static final ConfigurableApplicationContext APP = Apps.start(Clients.class);

  private final Api plain = APP.getBean(Plain.class);
  private final Api custom = APP.getBean(Custom.class);

  record SkuCodec(String type) implements BodyCodec {
    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.parse(type));
    }

    @Override
    public Payload write(Object value, Type declared, WriteContext context) {
      return Payload.of(((Line) value).sku(), context.mediaType());
    }

    @Override
    public Object read(Content content, Type declared) throws IOException {
      return new Line(content.text(), 0);
    }
  }

  interface Api {
    @PostMapping(path = "/raw", consumes = "text/x-sku")
    String sku(Line line);

    @PostMapping("/raw")
    String json(Line line);

    @GetMapping("/text?type=text/x-other&body=k")
    ResponseEntity<Line> other();

    @GetMapping("/text?type=text/plain&body=four")
    Resource resource();

    @GetMapping("/text?type=text/plain&body=four")
    Path download();

    @GetMapping("/rows")
    Stream<Line> rows();

    @AlwaysEncodeBody
    @PostMapping("/raw")
    String several(int a, int b);

    @Query
    Line line();

    @GetMapping("/problem")
    Meta problem();

    @GetMapping("/query")
    String search(@RequestBody Line example);
  }

  @FeignClient(name = "plain", url = "${url}", configuration = Errors.class)
  interface Plain extends Api {}

  @FeignClient(name = "custom", url = "${url}", configuration = Coders.class)
  interface Custom extends Api {}

  @EnableFeignClients(clients = {Plain.class, Custom.class})
  @Import(Warnings.class)
  static class Clients {
    @Bean
    SkuCodec skus() {
      return new SkuCodec("text/x-sku");
    }

    @Bean
    BodyCodec others() {
      return new SkuCodec("text/x-other");
    }

    @Bean
    String injected(SkuCodec byItsOwnType) {
      return byItsOwnType.type();
    }

    @Bean
    AtomicLong received() {
      return new AtomicLong();
    }

    @Bean
    Codecs codecs(Codecs.Builder builder, AtomicLong received) {
      return builder.downloadProgress(reply -> (done, total) -> received.set(done)).build();
    }
  }

  static class Errors {
    @Bean
    ErrorDecoder problems(Codecs codecs) {
      return (method, reply) -> {
        ProblemDetails problem = (ProblemDetails) codecs.read(reply, ProblemDetails.class);
        return new IllegalStateException(problem.detail().orElse(method));
      };
    }
  }

  static class Coders {
    @Bean
    Encoder encoder() {
      return (body, type, template) -> template.header("Content-Type", "own/type").body("own");
    }

    @Bean
    Decoder decoder() {
      return (reply, type) -> "decoded " + new String(reply.body().asInputStream().readAllBytes());
    }
  }

  @FeignClient(name = "mistaken", url = "${url}")
  interface Mistaken {
    @PostMapping("/")
    void upload(@RequestBody Meta meta, @RequestParam MultipartFile file);
  }

  @EnableFeignClients(clients = Mistaken.class)
  static class MistakenClients {}

  @AfterAll
  static void stop() {
    APP.close();
  }

  @Test
  void codecBeansServeTheirTypes() {
    assertThat(plain.sku(new Line("k", 1))).isEqualTo("text/x-sku k");
    assertThat(plain.other().getBody()).isEqualTo(new Line("k", 0));
  }

  @Test
  void codecBeansDisplaceNeitherJsonNorSpringsDecoder() throws IOException {
    assertThat(plain.json(new Line("k", 1))).startsWith("application/json {");
    assertThat(plain.resource().contentLength()).isEqualTo(4);
  }

  @Test
  void aCodecBeanCanStillBeInjected() {
    assertThat(APP.getBean("injected")).isEqualTo("text/x-sku");
  }

  @Test
  void aCodecsBeanReplacesTheDefault() throws IOException {
    Files.delete(plain.download());

    assertThat(APP.getBean(AtomicLong.class)).hasValue(4);
  }

  @Test
  void theConfigurationOfAClientCanInjectTheCodecs() {
    assertThatThrownBy(plain::problem).hasMessage("It is taken.");
  }

  @Test
  void aClientsOwnEncoderAndDecoderStayInCharge() {
    assertThat(custom.json(new Line("k", 1))).isEqualTo("decoded own/type own");
  }

  @Test
  void whatTheyCannotKnowStillGoesToTheCodecs() {
    assertThat(custom.several(1, 2)).isEqualTo("decoded application/json {\"a\":1,\"b\":2}");
    assertThat(custom.line()).isEqualTo(new Line("k", 1));
    RepliesTest.assertLazy(custom.rows());
  }

  @Test
  void whatIsPassedOverGetsOneWarning() {
    String remedy =
        ". To keep that, set bodywork.mode=opt-in, or name the client in bodywork.disabled-clients.";

    assertThat(
            Warnings.of(APP, Plain.class, Custom.class).stream()
                .map(text -> text.replaceAll("dev\\.bodywork\\S+(?=\\. )", "X")))
        .containsExactly(
            "In Plain#search(Line), the Feign client \"plain\" sends a @RequestBody as the query, since a GET has no body. To send it as the body, declare its type with consumes.",
            "In Custom#line(), Custom#several(int,int), the Feign client \"custom\" passes over its own Encoder, X"
                + remedy,
            "In Custom#download(), Custom#line(), Custom#rows(), the Feign client \"custom\" passes over its own Decoder, X"
                + remedy);
  }

  @Test
  void aFileBesideABodyIsAMistake() {
    try (ConfigurableApplicationContext app = Apps.start(MistakenClients.class)) {
      assertThatThrownBy(() -> app.getBean(Mistaken.class))
          .hasRootCauseMessage(
              "Mistaken#upload(Meta,MultipartFile), parameter 2 \"file\": a file is sent as a part,"
                  + " and the method has another body. Make that a @RequestPart too.");
    }
  }
}
