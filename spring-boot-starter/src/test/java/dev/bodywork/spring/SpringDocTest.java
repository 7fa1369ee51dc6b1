package dev.bodywork.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** The first example of docs/spring.md. */
class SpringDocTest {
  record Meta(String title) {}

  record Receipt(int id) {}

  @FeignClient(name = "docs", url = "${docs.url}")
  interface Docs {
    @PostMapping("/documents")
    Receipt upload(
        @RequestParam ZonedDateTime due, @RequestPart Meta meta, @RequestPart Resource file);
  }

  @EnableFeignClients(clients = Docs.class)
  static class Clients {}

  @Test
  void sendsWhatThePageShows(@TempDir Path folder) throws IOException {
    Resource file = new FileSystemResource(Files.writeString(folder.resolve("plan.txt"), "Go."));
    try (Loopback server = new Loopback().reply(200, "application/json", "{\"id\":1}");
        ConfigurableApplicationContext app =
            Apps.start(server.url(), List.of(Clients.class), "docs.url=${url}")) {
      Receipt receipt = app.getBean(Docs.class).upload(Samples.MOMENT, new Meta("Plan"), file);

      String boundary = server.last().header("Content-Type").replaceAll(".*boundary=", "");
      assertThat(receipt).isEqualTo(new Receipt(1));
      assertThat(server.last().uri())
          .hasToString("/documents?due=2023-12-18T02%3A57%3A00%2B08%3A00");
      assertThat(server.last().text().replace(boundary, "B"))
          .isEqualToNormalizingNewlines(
              """
              --B
              Content-Disposition: form-data; name="meta"
              Content-Type: application/json

              {"title":"Plan"}
              --B
              Content-Disposition: form-data; name="file"; filename="plan.txt"
              Content-Type: text/plain

              Go.
              --B--
              """);
    }
  }
}
