package dev.bodywork.formatstests;

import static dev.bodywork.formatstests.SpringServerTest.LINES;
import static dev.bodywork.formatstests.SpringServerTest.MESSAGE;
import static dev.bodywork.formatstests.SpringServerTest.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Field;
import com.google.protobuf.Message;
import dev.bodywork.formatstests.Shop.Line;
import dev.bodywork.formatstests.Shop.Order;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.support.HttpMessageConverterCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.converter.protobuf.ProtobufHttpMessageConverter;
import org.springframework.http.converter.yaml.JacksonYamlHttpMessageConverter;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** A {@code @FeignClient} uses the application's converter for a format, and else the codec. */
class SpringClientTest {
  @AutoClose
  private static final ConfigurableApplicationContext APPLICATION =
      new SpringApplicationBuilder(Application.class)
          .web(WebApplicationType.NONE)
          .properties("shop=" + Shop.URL, "logging.level.root=warn", "spring.main.banner-mode=off")
          .run();

  interface Calls {
    @PostMapping(path = "/bytes", consumes = "application/yaml")
    void yaml(@RequestBody Line line);

    @PostMapping(path = "/order", consumes = "application/json", produces = "application/json")
    Order json(@RequestBody Order order);

    @PostMapping("/message")
    Field message(@RequestBody Field message);

    @PostMapping(path = "/message", consumes = "application/json", produces = "application/json")
    Field messageAsJson(@RequestBody Field message);

    @PostMapping("/messages")
    Stream<Field> messages(@RequestBody Stream<Field> messages);

    @PostMapping(path = "/csv", consumes = "text/csv")
    void csv(@RequestBody List<Line> lines);
  }

  @FeignClient(name = "usual", url = "${shop}")
  interface Usual extends Calls {}

  @FeignClient(name = "own", url = "${shop}", configuration = OwnConverters.class)
  interface Own extends Calls {}

  @EnableAutoConfiguration
  @EnableFeignClients(clients = {Usual.class, Own.class})
  static class Application {}

  static class OwnConverters {
    @Bean
    HttpMessageConverterCustomizer converters() {
      YAMLMapper snakeCase =
          YAMLMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
      return converters ->
          converters.addAll(
              0, List.of(new Stamping(), new JacksonYamlHttpMessageConverter(snakeCase)));
    }
  }

  static class Stamping extends ProtobufHttpMessageConverter {
    @Override
    protected void writeInternal(Message message, HttpOutputMessage out) throws IOException {
      super.writeInternal(((Field) message).toBuilder().setName("written").build(), out);
    }

    @Override
    protected Message readInternal(Class<? extends Message> type, HttpInputMessage in)
        throws IOException {
      return ((Field) super.readInternal(type, in)).toBuilder().setJsonName("read").build();
    }
  }

  @BeforeEach
  void forget() {
    Shop.RECEIVED.clear();
  }

  @Test
  void theApplicationsConvertersStayInCharge() {
    Own own = APPLICATION.getBean(Own.class);
    Field stamped = MESSAGE.toBuilder().setName("written").setJsonName("read").build();

    own.yaml(new Line("tea", 1));

    assertThat(Shop.RECEIVED.poll()).asString().contains("product_name: \"tea\"");
    assertThat(own.message(MESSAGE)).isEqualTo(stamped);
    assertThat(own.messageAsJson(MESSAGE)).isEqualTo(stamped);
  }

  @Test
  void theCodecsTakeWhatNoConverterDoes() {
    Usual usual = APPLICATION.getBean(Usual.class);

    assertThat(usual.json(ORDER)).isEqualTo(ORDER);
    assertThat(usual.message(MESSAGE)).isEqualTo(MESSAGE);
    assertThat(usual.messageAsJson(MESSAGE)).isEqualTo(MESSAGE);
    assertThat(usual.messages(Stream.of(MESSAGE))).containsExactly(MESSAGE);
    usual.csv(LINES);

    assertThat(Shop.RECEIVED)
        .containsExactly(ORDER, "x-protobuf", MESSAGE, "json", MESSAGE, List.of(MESSAGE), LINES);
  }
}
