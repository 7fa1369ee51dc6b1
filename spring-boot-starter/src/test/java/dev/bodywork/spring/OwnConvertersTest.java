package dev.bodywork.spring;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.graphql.Query;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.spring.existing.Customised;
import dev.bodywork.spring.existing.Models.Order;
import dev.bodywork.testing.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestPart;

/** The application's converters, where the codecs do what Spring's encoder and decoder cannot. */
class OwnConvertersTest {
  private static final Order SENT = new Order("A1", "hidden");
  private static final Order READ = new Order("B2", null);
  private static final String REPLY = "{\"order_no\":\"B2\"}";

  private static final Loopback SERVER = new Loopback();
  private static final ConfigurableApplicationContext APP =
      Apps.start(SERVER.url(), List.of(Clients.class));

  private static final List<String> WARNINGS = Warnings.of(APP, General.class);

  interface Api {
    @PostMapping
    void part(@RequestPart Order order, @RequestPart Resource file);

    @PostMapping(consumes = "application/x-ndjson")
    void lines(Stream<Order> orders);

    @PostMapping
    void array(Stream<Order> orders);

    @PostMapping
    void texts(Stream<String> texts);

    @PostMapping
    void file(Path file);

    @GetMapping
    Stream<Order> orders();

    @GetMapping
    Order order();

    @GetMapping
    List<Order> list();

    @GetMapping
    InputStream download();
  }

  @FeignClient(name = "typed", url = "${url}", configuration = Customised.OwnConverter.class)
  interface Typed extends Api {}

  @FeignClient(name = "general", url = "${url}", configuration = Customised.OwnMapper.class)
  interface General extends Api {
    @AlwaysEncodeBody
    @PostMapping
    void several(Order order, int n);

    @Query
    Order graph();
  }

  @EnableFeignClients(clients = {Typed.class, General.class})
  @Import(Warnings.class)
  static class Clients {}

  static class WithJsonCodec {
    @Bean
    GsonCodec json() {
      return new GsonCodec();
    }
  }

  /** Its mapper needs a client, as one does whose serialisers look things up. */
  static class Circular {
    @Bean
    Gson gson(Lookup client) {
      return new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .create();
    }
  }

  @FeignClient(name = "lookup", url = "${url}")
  interface Lookup extends Api {}

  @EnableFeignClients(clients = Lookup.class)
  static class LookupClients {
    @Bean
    String user(Lookup client) {
      return "made first";
    }
  }

  @AfterAll
  static void stop() {
    APP.close();
    SERVER.close();
  }

  @BeforeEach
  void answerNothing() {
    SERVER.reply(204, null, "");
  }

  @ParameterizedTest
  @ValueSource(classes = {Typed.class, General.class})
  void writesPartsAndElements(Class<? extends Api> client) {
    Api api = APP.getBean(client);

    api.part(SENT, new ByteArrayResource(new byte[] {'x'}));
    assertThat(SERVER.last().text()).contains("application/json\r\n\r\n{\"order_no\":\"A1\"");
    api.lines(Stream.of(SENT, SENT));
    assertThat(SERVER.last().text().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("{\"order_no\":\"A1\""));
    api.array(Stream.of(SENT));
    assertThat(SERVER.last().text()).startsWith("[{\"order_no\":\"A1\"");
    api.texts(Stream.of("a\"b"));
    assertThat(SERVER.last().text()).isEqualTo("[\"a\\\"b\"]");
  }

  @ParameterizedTest
  @ValueSource(classes = {Typed.class, General.class})
  void readsElementsAndMislabelledReplies(Class<? extends Api> client) {
    Api api = APP.getBean(client);

    SERVER.reply(200, "application/x-ndjson", REPLY + "\n" + REPLY + "\n");
    assertThat(api.orders()).containsExactly(READ, READ);
    SERVER.reply(200, "application/json", "[" + REPLY + "]");
    assertThat(api.orders()).containsExactly(READ);
    SERVER.reply(200, "text/plain", REPLY);
    assertThat(api.order()).isEqualTo(READ);
  }

  @Test
  void oneThatTakesAnythingGetsNoFileAndNoEmptyReply(@TempDir Path folder) throws IOException {
    Api api = APP.getBean(General.class);

    api.file(Files.writeString(folder.resolve("a.txt"), "within"));
    assertThat(SERVER.last().text()).isEqualTo("within");
    assertThat(api.list()).isEmpty();
    SERVER.reply(200, "application/json", REPLY);
    assertThat(api.download()).hasContent(REPLY);
  }

  @Test
  void writesSeveralArguments() {
    APP.getBean(General.class).several(SENT, 1);

    assertThat(SERVER.last().text()).startsWith("{\"order\":{\"order_no\":\"A1\"");
  }

  @Test
  void theMapperReadsGraphQlWithAWarning() {
    SERVER.reply(200, "application/json", "{\"data\":{\"graph\":{\"orderNo\":\"B2\"}}}");

    assertThat(APP.getBean(General.class).graph()).isEqualTo(READ);
    assertThat(WARNINGS)
        .singleElement()
        .asString()
        .startsWith(
            "In General#graph(), the Feign client \"general\" reads GraphQL replies with the mapper");
  }

  @Test
  void aCodecBeanComesFirstWithAWarning() {
    try (ConfigurableApplicationContext app =
        Apps.start(SERVER.url(), List.of(Clients.class, WithJsonCodec.class))) {
      SERVER.reply(200, "application/json", "{\"orderNo\":\"B2\"}");

      assertThat(app.getBean(Typed.class).order()).isEqualTo(READ);
      assertThat(Warnings.of(app, Typed.class))
          .containsExactly(
              "The Feign client \"typed\" passes over its converter %s where a BodyCodec bean has the same media type. Remove the one that should not be used."
                  .formatted(Customised.OrderConverter.class.getName()));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theMapperMayDependOnAClient(boolean mapperFirst) {
    List<Class<?>> beans =
        mapperFirst
            ? List.of(Circular.class, LookupClients.class)
            : List.of(LookupClients.class, Circular.class);
    try (ConfigurableApplicationContext app =
        Apps.start(SERVER.url(), beans, "spring.http.converters.preferred-json-mapper=gson")) {
      SERVER.reply(200, "application/json", REPLY);
      assertThat(app.getBean(Lookup.class).order()).isEqualTo(READ);
      SERVER.reply(200, "application/x-ndjson", REPLY + "\n");
      assertThat(app.getBean(Lookup.class).orders()).containsExactly(READ);
    }
  }
}
