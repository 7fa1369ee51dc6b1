package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.web.bind.annotation.PostMapping;

@Tag("small-heap")
class UploadSmallHeapTest {
  @FeignClient("balanced")
  interface Api {
    @PostMapping("/")
    String upload(Resource file);
  }

  @EnableFeignClients(clients = Api.class)
  static class Clients {}

  @Test
  void threeGibibytesPassTheBalancerMicrometerAndThePool(@TempDir Path folder) throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("large.bin"), Bytes.THREE_GIB);
    try (Loopback server = new Loopback();
        ConfigurableApplicationContext app = Apps.start(server.url(), List.of(Clients.class));
        InputStream sent = Files.newInputStream(file)) {
      server.handle(
          exchange -> {
            byte[] received = Bytes.fingerprint(exchange.getRequestBody()).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, received.length);
            exchange.getResponseBody().write(received);
          });

      assertThat(app.getBean(Api.class).upload(new FileSystemResource(file)))
          .isEqualTo(Bytes.fingerprint(sent));
      assertThat(app.getBean(MeterRegistry.class).get("http.client.requests").timer().count())
          .isOne();
    }
  }
}
