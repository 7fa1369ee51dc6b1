package dev.bodywork.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.spring.Samples.Line;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import feign.Client;
import feign.RequestInterceptor;
import feign.codec.EncodeException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestPart;

/** The file is larger than the limit on bodies in memory, so it arrives only if it streams. */
class StreamingTest {
  private static final String LIMIT = "bodywork.limits.body-bytes=1MB";
  private static final String NO_APACHE = "spring.cloud.openfeign.httpclient.hc5.enabled=false";

  private Resource file;
  private String fingerprint;

  interface Api {
    @PostMapping("/large")
    String upload(@RequestPart Resource file);

    @GetMapping("/rows")
    Stream<Line> rows();

    @PostMapping("/lines")
    void lines(List<Line> lines);
  }

  @FeignClient(name = "direct", url = "${url}")
  interface Direct extends Api {}

  @FeignClient("balanced")
  interface Balanced extends Api {}

  @EnableFeignClients(clients = {Direct.class, Balanced.class})
  static class Clients {
    @Bean
    AtomicInteger pooledCalls() {
      return new AtomicInteger();
    }
  }

  static class OwnApache {
    @Bean
    CloseableHttpClient httpClient5(AtomicInteger calls) {
      return HttpClients.custom()
          .addRequestInterceptorFirst((request, entity, context) -> calls.incrementAndGet())
          .build();
    }
  }

  static class OwnOkHttp {
    @Bean
    Client okHttp(AtomicInteger calls) {
      return new feign.okhttp.OkHttpClient(
          new OkHttpClient.Builder()
              .addInterceptor(
                  chain -> {
                    calls.incrementAndGet();
                    return chain.proceed(chain.request());
                  })
              .build());
    }
  }

  static class Signing {
    @Bean
    RequestInterceptor signer() {
      return template -> template.header("X-Hash", "" + Arrays.hashCode(template.body()));
    }
  }

  static class Foreign {
    @Bean
    Client foreign() {
      return (request, options) -> {
        throw new AssertionError("The request was sent.");
      };
    }
  }

  @BeforeEach
  void makeFile(@TempDir Path folder) throws IOException {
    Path path = Bytes.sparseFile(folder.resolve("large.bin"), 3 << 20);
    file = new FileSystemResource(path);
    try (InputStream in = Files.newInputStream(path)) {
      fingerprint = Bytes.fingerprint(in);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void streamsOnTheStockClientThroughTheBalancerAndMicrometer(boolean retrying) {
    String retry = "spring.cloud.loadbalancer.retry.enabled=" + retrying;
    try (ConfigurableApplicationContext app = Apps.start(Clients.class, LIMIT, NO_APACHE, retry)) {
      assertThat(app.getBean(Client.class).getClass().getSimpleName().startsWith("Retryable"))
          .isEqualTo(retrying);

      assertBothStream(app);

      assertThat(app.getBean(MeterRegistry.class).get("http.client.requests").timers())
          .extracting(Timer::count)
          .containsExactly(1L, 1L, 1L, 1L);
    }
  }

  @Test
  void streamsOnThePoolsThatSpringMakes() {
    try (ConfigurableApplicationContext app = Apps.start(Clients.class, LIMIT)) {
      assertThat(app.getBeansOfType(CloseableHttpClient.class)).hasSize(1);
      assertBothStream(app);
    }
  }

  @Test
  void streamsOnTheClientOfTheJdk() {
    String http2 = "spring.cloud.openfeign.http2client.enabled=true";
    try (ConfigurableApplicationContext app = Apps.start(Clients.class, LIMIT, NO_APACHE, http2)) {
      assertThat(app.getBeansOfType(java.net.http.HttpClient.class)).hasSize(1);
      assertBothStream(app);
    }
  }

  @Test
  void streamsOnTheApplicationsApacheClient() {
    try (ConfigurableApplicationContext app = startWith(OwnApache.class, LIMIT)) {
      assertBothStream(app);
      assertThat(app.getBean(AtomicInteger.class)).hasValue(4);
    }
  }

  @Test
  void streamsOnTheApplicationsOkHttpClient() {
    try (ConfigurableApplicationContext app = startWith(OwnOkHttp.class, LIMIT, NO_APACHE)) {
      assertStreams(app.getBean(Direct.class));
      assertThat(app.getBean(AtomicInteger.class)).hasValue(2);
    }
  }

  @Test
  void anUnknownClientIsToldTheLimit() {
    try (ConfigurableApplicationContext app = startWith(Foreign.class, LIMIT, NO_APACHE)) {
      assertThatThrownBy(() -> app.getBean(Direct.class).upload(file))
          .isInstanceOf(EncodeException.class)
          .hasMessageContainingAll("BODY_BYTES", "bodywork-transport-hc5");
    }
  }

  @Test
  void theBalancerSendsAFileAgain() {
    AtomicInteger attempts = new AtomicInteger();
    try (Loopback server = new Loopback();
        ConfigurableApplicationContext app =
            Apps.start(
                server.url(),
                List.of(Clients.class),
                LIMIT,
                NO_APACHE,
                "spring.cloud.loadbalancer.retry.retry-on-all-operations=true",
                "spring.cloud.loadbalancer.retry.retryable-status-codes=502")) {
      server.handle(
          exchange ->
              server.record(
                  exchange, attempts.getAndIncrement() == 0 ? 502 : 204, null, new byte[0]));

      app.getBean(Balanced.class).upload(file);

      assertThat(server.requests()).hasSize(2);
      assertThat(server.last().body())
          .hasSizeGreaterThan(3 << 20)
          .isEqualTo(server.requests().get(0).body());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInterceptorSignsWhatIsInMemoryAndWithOneSettingAnyBody(boolean buffers) {
    try (Loopback server = new Loopback();
        ConfigurableApplicationContext app =
            Apps.start(
                server.url(),
                List.of(Clients.class, Signing.class),
                "bodywork.buffer-bodies=" + buffers)) {
      app.getBean(Direct.class).upload(buffers ? file : new ByteArrayResource(new byte[3 << 20]));

      assertThat(server.last().body()).hasSizeGreaterThan(3 << 20);
      assertThat(server.last().header("X-Hash"))
          .isEqualTo("" + Arrays.hashCode(server.last().body()));
    }
  }

  @Test
  void springsRequestCompressionStillApplies() throws IOException {
    try (Loopback server = new Loopback();
        ConfigurableApplicationContext app =
            Apps.start(
                server.url(),
                List.of(Clients.class),
                "spring.cloud.openfeign.okhttp.enabled=false",
                "spring.cloud.openfeign.compression.request.enabled=true",
                "spring.cloud.openfeign.compression.request.content-encoding-types=gzip",
                "spring.cloud.openfeign.compression.request.min-request-size=1")) {
      app.getBean(Direct.class).lines(List.of(new Line("k", 1)));

      assertThat(new GZIPInputStream(new ByteArrayInputStream(server.last().body())))
          .hasContent("[{\"sku\":\"k\",\"count\":1}]");
    }
  }

  private static ConfigurableApplicationContext startWith(Class<?> client, String... properties) {
    return Apps.start(Apps.serverUrl(), List.of(Clients.class, client), properties);
  }

  private void assertBothStream(ConfigurableApplicationContext app) {
    assertStreams(app.getBean(Direct.class));
    assertStreams(app.getBean(Balanced.class));
  }

  private void assertStreams(Api api) {
    assertThat(api.upload(file)).isEqualTo(fingerprint);
    RepliesTest.assertLazy(api.rows());
  }
}
