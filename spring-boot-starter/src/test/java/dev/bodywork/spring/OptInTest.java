package dev.bodywork.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.UseCodecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.graphql.Query;
import dev.bodywork.spring.Samples.Line;
import dev.bodywork.testing.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** Without the codecs, a {@code %41} in a query arrives as an A. */
class OptInTest {
  private static final String SPRINGS = "q=A";
  private static final String OURS = "q=%2541";
  private static final String[] PROPERTIES = {
    "bodywork.mode=opt-in",
    "bodywork.opt-in-clients=whole-id,shared-name,misspelt",
    "bodywork.limits.body-bytes=1MB",
  };
  private static final ConfigurableApplicationContext APP = Apps.start(Clients.class, PROPERTIES);

  interface Api {
    @GetMapping("/query")
    String old(@RequestParam String q);

    @UseCodecs
    @GetMapping("/query")
    String moved(@RequestParam String q);
  }

  @FeignClient("balanced")
  interface Mixed extends Api {
    @UseCodecs
    @PostMapping("/large")
    String upload(@RequestPart Resource file);

    @PostMapping("/raw")
    String payload(Payload body);

    @UseCodecs
    @GetMapping("/rows")
    Stream<Line> rows();

    @GetMapping("/nothing")
    List<Line> none();

    @Query
    Line line();
  }

  @UseCodecs
  @FeignClient(name = "annotated", url = "${url}")
  interface Annotated extends Api {}

  @FeignClient(name = "other", contextId = "whole-id", url = "${url}")
  interface ById extends Api {}

  @FeignClient(name = "${prefix:shared}-name", contextId = "named", url = "${url}")
  interface ByName extends Api {}

  @FeignClient(name = "own", url = "${url}", configuration = OwnCodecs.class)
  interface WithOwnCodecs extends Api {
    @UseCodecs
    @GetMapping("/text?type=text/plain&body=over-eight")
    ResponseEntity<String> tooLong();
  }

  @EnableFeignClients(
      clients = {Mixed.class, Annotated.class, ById.class, ByName.class, WithOwnCodecs.class})
  @Import(Warnings.class)
  static class Clients {}

  static class OwnCodecs {
    @Bean
    Codecs fewer() {
      return Codecs.builder().add(new FormCodec()).limit(Limit.BODY_BYTES, 8).build();
    }
  }

  static class SharedCodecs {
    @Bean
    Codecs codecs(Codecs.Builder builder) {
      return builder.build();
    }
  }

  @AfterAll
  static void stop() {
    APP.close();
  }

  @Test
  void oneMethodCanMove() {
    assertMovesOneMethod(APP.getBean(Mixed.class));
    assertThat(APP.getBean(Mixed.class).none()).isNull();
  }

  @Test
  void aMethodThatHasMovedStreams(@TempDir Path folder) throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("large.bin"), 3 << 20);
    try (InputStream in = Files.newInputStream(file)) {
      assertThat(APP.getBean(Mixed.class).upload(new FileSystemResource(file)))
          .isEqualTo(Bytes.fingerprint(in));
    }
    RepliesTest.assertLazy(APP.getBean(Mixed.class).rows());
  }

  @Test
  void ourTypesAndAnnotationsOptIn() {
    Mixed api = APP.getBean(Mixed.class);

    assertThat(api.payload(Payload.of("a,b", MediaType.parse("text/csv")))).endsWith(" a,b");
    assertThat(api.line()).isEqualTo(new Line("k", 1));
  }

  @Test
  void aWholeClientCanMove() {
    assertThat(Stream.of(Annotated.class, ById.class, ByName.class).map(APP::getBean))
        .extracting(api -> api.old("%41"))
        .containsExactly(OURS, OURS, OURS);
  }

  @Test
  void aNameOfNoClientGetsAWarning() {
    assertThat(Warnings.of(APP))
        .containsExactly(
            "bodywork.opt-in-clients names \"misspelt\", and no @FeignClient has that name or context id.");
  }

  @Test
  void holdsForTheCodecsOfOneClient() {
    WithOwnCodecs api = APP.getBean(WithOwnCodecs.class);

    assertMovesOneMethod(api);
    assertThatThrownBy(api::tooLong).hasMessageContaining("BODY_BYTES");
  }

  @Test
  void holdsForTheCodecsOfTheApplication() {
    try (ConfigurableApplicationContext app =
        Apps.start(Apps.serverUrl(), List.of(Clients.class, SharedCodecs.class), PROPERTIES)) {
      assertMovesOneMethod(app.getBean(Mixed.class));
      assertThat(app.getBean(ById.class).old("%41")).isEqualTo(OURS);
    }
  }

  @Test
  void aMisspeltModeIsAnError() {
    assertThatThrownBy(
            () -> Apps.start(Clients.class, "bodywork.mode=opt-on", "logging.level.root=off"))
        .hasStackTraceContaining("bodywork.mode")
        .hasStackTraceContaining("opt-on");
  }

  private static void assertMovesOneMethod(Api api) {
    assertThat(api.old("%41")).isEqualTo(SPRINGS);
    assertThat(api.moved("%41")).isEqualTo(OURS);
  }
}
