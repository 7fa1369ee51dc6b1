package dev.bodywork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import dev.bodywork.UseCodecs;
import dev.bodywork.graphql.Subscription;
import dev.bodywork.spring.existing.Customised;
import dev.bodywork.spring.existing.Models.Order;
import dev.bodywork.testing.Loopback;
import feign.RequestInterceptor;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import reactor.adapter.JdkFlowAdapter;

/** In the opt-in mode, through the load balancer and Micrometer, and with an own converter. */
class EventsTest {
  private static final String EVENTS = "text/event-stream";
  private static final Order ORDER = new Order("B2", null);
  private static final String DATA = "data: {\"order_no\":\"B2\"}\n\n";

  private static final Loopback SERVER = new Loopback();
  private static final ConfigurableApplicationContext APP =
      Apps.start(SERVER.url(), List.of(Clients.class), "bodywork.mode=opt-in");

  private final Live live = APP.getBean(Live.class);

  @FeignClient(name = "balanced", configuration = Customised.OwnMapper.class)
  interface Live {
    @GetMapping("/orders")
    ResponseEntity<Stream<ServerEvent<Order>>> events();

    @Reconnect(delayMillis = 1)
    @GetMapping("/orders")
    Stream<Order> resumed(@RequestParam LocalDate since);

    @UseCodecs
    @GetMapping("/orders")
    Flow.Publisher<Order> published();

    @Subscription
    Stream<Samples.Line> lines();
  }

  @EnableFeignClients(clients = Live.class)
  static class Clients {
    @Bean
    RequestInterceptor tenant() {
      return template -> template.header("X-Tenant", "t");
    }
  }

  @AfterAll
  static void stop() {
    APP.close();
    SERVER.close();
  }

  @Test
  void eventsHaveTheirNamesAndIds() {
    SERVER.reply(200, EVENTS, "event: order\nid: 1\n" + DATA);

    assertThat(
            live.events().getBody().map(event -> List.of(event.event(), event.id(), event.data())))
        .containsExactly(List.of("order", Optional.of("1"), ORDER));
  }

  @Test
  void aStreamIsResumed() {
    SERVER.handle(
        exchange -> {
          String last = exchange.getRequestHeaders().getFirst("Last-Event-ID");
          String events = last == null ? "id: 1\n" + DATA : DATA + "data: [DONE]\n\n";
          SERVER.record(exchange, 200, EVENTS, events.getBytes(UTF_8));
        });

    assertThat(live.resumed(Samples.DAY)).containsExactly(ORDER, ORDER);
    assertThat(SERVER.last().uri()).hasToString("/orders?since=2023-12-18");
    assertThat(SERVER.last().header("Last-Event-ID")).isEqualTo("1");
    assertThat(SERVER.last().header("X-Tenant")).isEqualTo("t");
  }

  @Test
  void aSubscriptionGivesItsResults() {
    String result = "{\"data\":{\"lines\":{\"sku\":\"k\",\"count\":1}}}";
    SERVER.reply(200, EVENTS, "event: next\ndata: " + result + "\n\nevent: complete\ndata:\n\n");

    assertThat(live.lines()).containsExactly(new Samples.Line("k", 1));
    assertThat(SERVER.last().text()).contains("subscription lines");
  }

  @Test
  void aPublisherGivesTheElements() {
    SERVER.reply(200, EVENTS, DATA + DATA);

    assertThat(JdkFlowAdapter.flowPublisherToFlux(live.published()).toIterable())
        .containsExactly(ORDER, ORDER);
  }
}
