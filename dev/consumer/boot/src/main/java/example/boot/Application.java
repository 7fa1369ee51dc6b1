package example.boot;

import java.time.ZonedDateTime;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Uploads to its own controller. Without the starter, the JSON part would be lost. */
@SpringBootApplication
@EnableFeignClients
@RestController
public class Application {
  record Meta(String shortTitle) {}

  record Receipt(String shortTitle, long second, long size) {}

  @FeignClient(name = "docs", url = "http://127.0.0.1:${local.server.port}")
  interface Docs {
    @PostMapping("/documents")
    Receipt upload(
        @RequestPart Meta meta, @RequestParam ZonedDateTime at, @RequestPart Resource file);
  }

  @PostMapping("/documents")
  Receipt receive(
      @RequestPart Meta meta, @RequestParam ZonedDateTime at, @RequestPart MultipartFile file) {
    return new Receipt(meta.shortTitle(), at.toEpochSecond(), file.getSize());
  }

  public static void main(String[] arguments) {
    try (ConfigurableApplicationContext app =
        new SpringApplicationBuilder(Application.class).run(arguments)) {
      ZonedDateTime at = ZonedDateTime.parse("1970-01-01T08:00:07+08:00");
      Resource file = new ByteArrayResource(new byte[5]);

      Receipt receipt = app.getBean(Docs.class).upload(new Meta("é"), at, file);

      if (!receipt.equals(new Receipt("é", 7, 5))) {
        throw new AssertionError(receipt);
      }
      System.out.println("The starter works on Boot " + SpringBootVersion.getVersion() + ".");
    }
  }
}
