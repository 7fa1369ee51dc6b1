package dev.bodywork.live.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static reactor.adapter.JdkFlowAdapter.flowPublisherToFlux;

import dev.bodywork.live.graphql.Ticker.Halt;
import dev.bodywork.live.graphql.Ticker.Tick;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;

/** Subscriptions on a {@code @FeignClient}, with the application's mapper. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StarterTest {
  static ConfigurableApplicationContext application;

  @FeignClient(name = "events", url = "${ticker}")
  interface OverEvents extends Ticks {}

  @FeignClient(name = "socket", url = "${ticker}")
  interface OverSocket extends Ticks {}

  @EnableAutoConfiguration
  @EnableFeignClients(clients = {OverEvents.class, OverSocket.class})
  static class Application {}

  @BeforeAll
  static void start() {
    application =
        new SpringApplicationBuilder(Application.class)
            .web(WebApplicationType.NONE)
            .properties(
                "ticker=" + Ticker.url(),
                "spring.main.banner-mode=off",
                "logging.level.root=off",
                "spring.cloud.openfeign.client.config.socket.request-interceptors=dev.bodywork.graphql.GraphQlWebSocket")
            .run();
  }

  @AfterAll
  static void stop() {
    application.close();
  }

  @ParameterizedTest
  @ValueSource(classes = {OverEvents.class, OverSocket.class})
  void subscribesAndUnsubscribes(Class<? extends Ticks> api) throws Exception {
    Ticks ticks = application.getBean(api);
    assertThat(ticks.changes().toList()).containsExactly(new Tick(1, "up"), new Halt("closed"));
    assertThat(flowPublisherToFlux(ticks.published(3)).count().block()).isEqualTo(3);

    String key = Ticker.newKey();
    try (Stream<Tick> quiet = ticks.quiet(key)) {
      assertThat(quiet.findFirst()).contains(new Tick(1, null));
    }
    Ticker.cancelled(key).get();
  }

  @Test
  void aPropertyChoosesTheWebSocket() {
    assertThat(application.getBean(OverSocket.class).header("Upgrade").toList())
        .containsExactly("websocket");
    assertThat(application.getBean(OverEvents.class).header("Accept").toList())
        .containsExactly("text/event-stream");
  }
}
