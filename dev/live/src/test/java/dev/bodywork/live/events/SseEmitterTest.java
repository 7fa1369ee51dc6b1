package dev.bodywork.live.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static reactor.adapter.JdkFlowAdapter.flowPublisherToFlux;

import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import feign.RequestInterceptor;
import feign.codec.DecodeException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** A {@code @FeignClient} under the starter, reading what Spring's own emitter writes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SseEmitterTest {
  private static final List<String> TOKENS = new CopyOnWriteArrayList<>();
  private static final CompletableFuture<Void> CLIENT_LEFT = new CompletableFuture<>();

  private static ConfigurableApplicationContext server;
  private static ConfigurableApplicationContext application;
  private static Prices prices;

  record Price(String item, int cents) {}

  record Halt(String reason) {}

  @FeignClient(name = "prices", url = "${prices}")
  interface Prices {
    @GetMapping("/mixed")
    Stream<ServerEvent<Price>> mixed();

    @GetMapping("/mixed")
    ResponseEntity<Stream<Price>> plain();

    @Reconnect
    @GetMapping("/pages")
    Flow.Publisher<ServerEvent<Price>> resumed();

    @GetMapping("/endless")
    Flow.Publisher<Price> endless();
  }

  @RestController
  @EnableAutoConfiguration
  static class Server {
    @GetMapping("/mixed")
    SseEmitter mixed() throws IOException {
      SseEmitter emitter = new SseEmitter();
      emitter.send(SseEmitter.event().comment("hello"));
      emitter.send(SseEmitter.event().name("price").id("1").data(new Price("thé\n€", 5)));
      emitter.send(SseEmitter.event().name("ping").data("12:00"));
      emitter.send(SseEmitter.event().name("error").id("2").data(new Halt("closed")));
      emitter.complete();
      return emitter;
    }

    /** Two events for each connection. */
    @GetMapping("/pages")
    ResponseEntity<SseEmitter> pages(
        @RequestHeader(name = "Last-Event-ID", defaultValue = "0") int last,
        @RequestHeader("Authorization") List<String> tokens)
        throws IOException {
      TOKENS.addAll(tokens);
      if (last == 6) {
        return ResponseEntity.noContent().build();
      }
      SseEmitter emitter = new SseEmitter();
      for (int id = last + 1; id <= last + 2; id++) {
        emitter.send(SseEmitter.event().id("" + id).reconnectTime(1).data(new Price("tea", id)));
      }
      emitter.complete();
      return ResponseEntity.ok(emitter);
    }

    @GetMapping("/endless")
    SseEmitter endless() {
      SseEmitter emitter = new SseEmitter(0L);
      new Thread(() -> emitUntilRefused(emitter)).start();
      return emitter;
    }

    private static void emitUntilRefused(SseEmitter emitter) {
      try {
        for (int cents = 0; ; cents++) {
          emitter.send(new Price("tea", cents));
          Thread.sleep(1);
        }
      } catch (IOException | IllegalStateException | InterruptedException e) {
        CLIENT_LEFT.complete(null);
      }
    }
  }

  @EnableAutoConfiguration
  @EnableFeignClients(clients = Prices.class)
  static class Application {
    @Bean
    RequestInterceptor freshToken() {
      AtomicInteger count = new AtomicInteger();
      return template -> template.header("Authorization", "t" + count.incrementAndGet());
    }
  }

  @BeforeAll
  static void start() {
    server =
        quiet(Server.class)
            .properties("server.address=127.0.0.1", "server.port=0", "server.shutdown=immediate")
            .run();
    String port = server.getEnvironment().getProperty("local.server.port");
    application =
        quiet(Application.class)
            .web(WebApplicationType.NONE)
            .properties("prices=http://127.0.0.1:" + port)
            .run();
    prices = application.getBean(Prices.class);
  }

  @AfterAll
  static void stop() {
    application.close();
    server.close();
  }

  private static SpringApplicationBuilder quiet(Class<?> source) {
    return new SpringApplicationBuilder(source)
        .properties("spring.main.banner-mode=off", "logging.level.root=off");
  }

  @Test
  void eventsHaveNamesIdsAndTypes() {
    List<ServerEvent<Price>> events = prices.mixed().toList();

    assertThat(events)
        .extracting(ServerEvent::event, event -> event.id().orElseThrow())
        .containsExactly(tuple("price", "1"), tuple("ping", "1"), tuple("error", "2"));
    assertThat(events.get(0).data()).isEqualTo(new Price("thé\n€", 5));
    assertThat(events.get(1).text()).isEqualTo("12:00");
    assertThat(events.get(2).data(Halt.class)).isEqualTo(new Halt("closed"));
  }

  @Test
  void anErrorEventFailsAStreamOfData() {
    assertThatThrownBy(prices.plain().getBody()::toList)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("event 2: the server reports a failure: {\"reason\":\"closed\"}");
  }

  @Test
  void aStreamIsResumedWithAFreshToken() {
    assertThat(flowPublisherToFlux(prices.resumed()).map(e -> e.data().cents()).toIterable())
        .containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(TOKENS).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void cancellingReachesTheEmitter() throws Exception {
    assertThat(flowPublisherToFlux(prices.endless()).take(3).map(Price::cents).toIterable())
        .containsExactly(0, 1, 2);

    CLIENT_LEFT.get();
  }
}
