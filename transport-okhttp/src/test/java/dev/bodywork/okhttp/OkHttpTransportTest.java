package dev.bodywork.okhttp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What is OkHttp's own. The cases that all transports share are in the interop module. */
@Timeout(60)
class OkHttpTransportTest {
  @AutoClose final Loopback server = new Loopback().reply(200, "text/plain", "ok");

  interface Docs {
    @RequestLine("POST /documents")
    String upload(InputStream content);
  }

  private static Docs docs(OkHttpClient okHttp, String url) {
    Docs docs =
        Feign.builder()
            .client(new OkHttpTransport(okHttp))
            .addCapability(Codecs.discover())
            .target(Docs.class, url);
    return docs;
  }

  private static InputStream content() {
    return new ByteArrayInputStream("abc".getBytes(UTF_8));
  }

  @Test
  void streamsThroughTheUsersInterceptorsAndPool() {
    Interceptor labelling =
        chain -> {
          String type = String.valueOf(chain.request().body().contentType());
          return chain.proceed(chain.request().newBuilder().header("X-Seen", type).build());
        };
    OkHttpClient okHttp = new OkHttpClient.Builder().addInterceptor(labelling).build();

    assertThat(docs(okHttp, server.url()).upload(content())).isEqualTo("ok");
    assertThat(server.last().header("X-Seen")).isEqualTo("application/octet-stream");
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("abc");
    assertThat(okHttp.connectionPool().idleConnectionCount()).isOne();
  }

  @Test
  void usersInterceptorsSeeAllMembersOfAGzipReplyInflated() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(Bytes.gzip("o"));
    members.write(Bytes.gzip("k"));
    server.reply(200, "text/plain", members.toByteArray(), "Content-Encoding", "gzip");
    List<String> seen = new ArrayList<>();
    Interceptor logging =
        chain -> {
          Response reply = chain.proceed(chain.request());
          seen.add(reply.peekBody(100).string());
          return reply;
        };
    OkHttpClient okHttp = new OkHttpClient.Builder().addInterceptor(logging).build();

    assertThat(docs(okHttp, server.url()).upload(content())).isEqualTo("ok");
    assertThat(seen).containsExactly("ok");
    assertThat(server.last().header("Accept-Encoding")).isEqualTo("gzip");
  }
}
