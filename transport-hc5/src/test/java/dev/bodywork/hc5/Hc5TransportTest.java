package dev.bodywork.hc5;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What is HttpClient's own. The cases that all transports share are in the interop module. */
@Timeout(60)
class Hc5TransportTest {
  @AutoClose final Loopback server = new Loopback().reply(200, "text/plain", "ok");

  interface Docs {
    @RequestLine("POST /documents")
    String upload(InputStream content);
  }

  private static Docs docs(HttpClient httpClient, String url) {
    Docs docs =
        Feign.builder()
            .client(new Hc5Transport(httpClient))
            .addCapability(Codecs.discover())
            .target(Docs.class, url);
    return docs;
  }

  private static InputStream content() {
    return new ByteArrayInputStream("abc".getBytes(UTF_8));
  }

  @Test
  void streamsThroughTheUsersClient() throws IOException {
    try (CloseableHttpClient client = HttpClients.custom().setUserAgent("mine").build()) {
      assertThat(docs(client, server.url()).upload(content())).isEqualTo("ok");
    }

    assertThat(server.last().header("User-Agent")).isEqualTo("mine");
    assertThat(server.last().header("Accept-Encoding")).isEqualTo("gzip, deflate");
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("abc");
  }

  @Test
  void keepsTheUsersRequestConfiguration() throws IOException {
    RequestConfig config =
        RequestConfig.custom()
            .setExpectContinueEnabled(true)
            .setContentCompressionEnabled(false)
            .build();
    try (CloseableHttpClient client =
        HttpClients.custom().setDefaultRequestConfig(config).build()) {
      docs(client, server.url()).upload(content());
    }

    assertThat(server.last().header("Expect")).isEqualTo("100-continue");
    assertThat(server.last().header("Accept-Encoding")).isNull();
    assertThat(server.last().text()).isEqualTo("abc");
  }
}
