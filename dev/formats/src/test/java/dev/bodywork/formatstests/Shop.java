package dev.bodywork.formatstests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Field;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.cbor.JacksonCborHttpMessageConverter;
import org.springframework.http.converter.protobuf.ProtobufHttpMessageConverter;
import org.springframework.http.converter.smile.JacksonSmileHttpMessageConverter;
import org.springframework.http.converter.xml.JacksonXmlHttpMessageConverter;
import org.springframework.http.converter.yaml.JacksonYamlHttpMessageConverter;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A Spring MVC server that notes what Spring's own converters read, and sends that back. */
@EnableAutoConfiguration
@RestController
class Shop implements WebMvcConfigurer {
  static final BlockingQueue<Object> RECEIVED = new LinkedBlockingQueue<>();
  static final String URL = start();

  record Line(String productName, int units) {}

  record Order(
      UUID id, String note, BigDecimal total, LocalDate day, List<String> tags, List<Line> lines) {}

  private static String start() {
    ConfigurableApplicationContext server =
        new SpringApplicationBuilder(Shop.class)
            .properties("server.port=0", "server.address=127.0.0.1", "logging.level.root=warn")
            .properties("spring.main.banner-mode=off")
            .run();
    return "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port");
  }

  @Override
  @SuppressWarnings("removal")
  public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
    converters.addAll(
        0,
        List.of(
            new ProtobufHttpMessageConverter(),
            new JacksonXmlHttpMessageConverter(),
            new JacksonCborHttpMessageConverter(),
            new JacksonSmileHttpMessageConverter(),
            new JacksonYamlHttpMessageConverter()));
  }

  @PostMapping("/order")
  Order order(@RequestBody Order order) {
    return note(order);
  }

  @PostMapping("/lines")
  List<Line> lines(@RequestBody List<Line> lines) {
    return note(lines);
  }

  @PostMapping("/message")
  Field message(@RequestBody Field message, @RequestHeader("Content-Type") MediaType type) {
    note(type.getSubtype());
    return note(message);
  }

  @PostMapping("/parts")
  void parts(@RequestPart("order") Order order, @RequestPart("message") Field message) {
    note(List.of(order, message));
  }

  @PostMapping("/messages")
  void messages(InputStream in, OutputStream out) throws IOException {
    List<Field> all = new ArrayList<>();
    for (Field each; (each = Field.parseDelimitedFrom(in)) != null; ) {
      all.add(each);
    }
    for (Field each : note(all)) {
      each.writeDelimitedTo(out);
    }
  }

  @PostMapping(path = "/csv", consumes = "text/csv")
  void csv(InputStream in) throws IOException {
    List<Line> lines = new ArrayList<>();
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    for (CSVRecord row : format.parse(new InputStreamReader(in, UTF_8))) {
      lines.add(new Line(row.get("productName"), Integer.parseInt(row.get("units"))));
    }
    note(lines);
  }

  @PostMapping("/bytes")
  void bytes(InputStream in) throws IOException {
    note(new String(in.readAllBytes(), UTF_8));
  }

  private static <T> T note(T value) {
    RECEIVED.add(value);
    return value;
  }
}
