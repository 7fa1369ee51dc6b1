package dev.bodywork.spring;

import static dev.bodywork.spring.Samples.META;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.bodywork.Codecs;
import dev.bodywork.spring.Samples.Line;
import dev.bodywork.spring.Samples.Meta;
import feign.FeignException;
import feign.codec.DecodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.cloud.openfeign.CollectionFormat;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

class RepliesTest {
  private static final ConfigurableApplicationContext APP =
      Apps.start(
          Clients.class,
          "spring.cloud.openfeign.client.config.replies.logger-level=full",
          "logging.level.dev.bodywork.spring.RepliesTest$Api=debug",
          "logging.threshold.console=error");

  private final Api api = APP.getBean(Api.class);

  @EnableFeignClients(clients = Api.class)
  static class Clients {}

  @FeignClient(name = "replies", url = "${url}", dismiss404 = true)
  interface Api {
    @GetMapping("/meta")
    ResponseEntity<Meta> entity();

    @GetMapping("/meta")
    Optional<ResponseEntity<Meta>> optionalEntity();

    @GetMapping("/nothing")
    ResponseEntity<Void> noBody();

    @GetMapping("/nothing")
    List<Meta> noRows();

    @GetMapping("/missing")
    Optional<Meta> missing();

    @GetMapping("/missing")
    ResponseEntity<String> missingEntity();

    @GetMapping("/problem")
    Meta problem();

    @GetMapping("/page")
    Page<String> page(Pageable pageable);

    @GetMapping("/page")
    @CollectionFormat(feign.CollectionFormat.CSV)
    ResponseEntity<Page<String>> pageEntity(Pageable pageable);

    @GetMapping("/rows")
    Stream<Line> rows();

    @GetMapping("/rows")
    ResponseEntity<Stream<Line>> rowsEntity();

    @GetMapping("/text")
    ResponseEntity<Path> download(@RequestParam String type, @RequestParam String body);

    @GetMapping("/text")
    Resource resource(@RequestParam String type, @RequestParam String body);

    @GetMapping("/text")
    @SuppressWarnings("rawtypes") // Spring 6 reads a form only into the raw type.
    MultiValueMap form(@RequestParam String type, @RequestParam String body);

    @GetMapping("/text")
    Line line(@RequestParam String type, @RequestParam String body);
  }

  @AfterAll
  static void stop() {
    APP.close();
  }

  @Test
  void anEntityHasStatusHeadersAndBody() {
    ResponseEntity<Meta> entity = api.entity();

    assertThat(entity.getStatusCode().value()).isEqualTo(201);
    assertThat(entity.getHeaders().getFirst("X-Tag")).isEqualTo("t");
    assertThat(entity.getBody()).isEqualTo(META);
    assertThat(api.optionalEntity().map(ResponseEntity::getBody)).contains(META);
  }

  @Test
  void absentBodiesAreEmpty() {
    assertThat(api.noBody().getStatusCode().value()).isEqualTo(204);
    assertThat(api.noRows()).isEmpty();
    assertThat(api.missing()).isEmpty();
  }

  @Test
  void anEntityKeepsTheBodyOfADismissed404() {
    assertThat(api.missingEntity().getBody()).isEqualTo("no such thing");
  }

  @Test
  void pagesAreLeftToSpring() {
    Pageable third = PageRequest.of(2, 5, Sort.by("name").descending());

    for (Page<String> page : List.of(api.page(third), api.pageEntity(third).getBody())) {
      assertThat(page.getContent()).containsExactly("name", "DESC");
      assertThat(page.getNumber()).isEqualTo(2);
      assertThat(page.getTotalPages()).isEqualTo(20);
    }
  }

  @Test
  void resourcesAndMultiValueMapsAreLeftToSpring() throws IOException {
    assertThat(api.resource("application/json", "[1]").getContentAsString(UTF_8)).isEqualTo("[1]");
    assertThat(api.form("application/x-www-form-urlencoded", "k=a&k=b").get("k"))
        .isEqualTo(List.of("a", "b"));
  }

  @Test
  void streamsAreLazyEvenWhenLogged() {
    assertLazy(api.rows());
    assertLazy(api.rowsEntity().getBody());
  }

  @Test
  void downloadsWithinAnEntity() throws IOException {
    Path file = api.download("application/pdf", "PDF").getBody();

    assertThat(file).hasContent("PDF");
    Files.delete(file);
  }

  @Test
  void aMislabelledReplyIsReadOrShown() {
    assertThat(api.line("text/plain", "{\"sku\":\"k\",\"count\":1}")).isEqualTo(new Line("k", 1));
    assertThatThrownBy(() -> api.line("text/html", "<h1>Sign in</h1>"))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("<h1>Sign in</h1>");
  }

  @Test
  void theCodecsBeanReadsErrors() {
    FeignException failure = catchThrowableOfType(FeignException.class, api::problem);

    assertThat(APP.getBean(Codecs.class).readError(failure, ProblemDetail.class))
        .map(ProblemDetail::getDetail)
        .contains("It is taken.");
  }

  static void assertLazy(Stream<Line> stream) {
    try (stream) {
      Iterator<Line> rows = stream.iterator();
      assertThat(rows.next()).isEqualTo(new Line("first", 1));
      ReplyController.LAST_ROW.release();
      assertThat(rows).toIterable().containsExactly(new Line("last", 2));
    }
  }
}
