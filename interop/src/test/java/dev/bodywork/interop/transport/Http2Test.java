package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.okhttp.OkHttpTransport;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.Request;
import feign.RequestLine;
import feign.Response;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http2.Http2Protocol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Only OkHttp speaks HTTP/2, where a body ends with a frame and not with the connection. */
@Timeout(120)
class Http2Test {
  private final Tomcat tomcat = new Tomcat();
  private final OkHttpClient okHttp =
      new OkHttpClient.Builder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
  private final BlockingQueue<String> bodies = new LinkedBlockingQueue<>();
  private Api api;

  interface Api {
    @RequestLine("POST /")
    Response post(Object body);
  }

  private final class Fingerprinting extends HttpServlet {
    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) {
      try {
        bodies.add(Bytes.fingerprint(request.getInputStream()));
      } catch (IOException e) {
        bodies.add("aborted");
      }
    }
  }

  @BeforeEach
  void start(@TempDir Path folder) throws LifecycleException {
    tomcat.setSilent(true);
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().addUpgradeProtocol(new Http2Protocol());
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "all", new Fingerprinting()).addMapping("/");
    tomcat.start();
    api =
        Feign.builder()
            .client(new OkHttpTransport(okHttp))
            .addCapability(Codecs.of())
            .target(Api.class, "http://127.0.0.1:" + tomcat.getConnector().getLocalPort());
  }

  @AfterEach
  void stop() throws LifecycleException {
    okHttp.connectionPool().evictAll();
    tomcat.stop();
    tomcat.destroy();
    // Tomcat leaves these set, and the next one would make the deleted folder again.
    System.clearProperty("catalina.home");
    System.clearProperty("catalina.base");
  }

  @Test
  void failingSourceResetsItsStreamAndTheNextBodyArrivesWhole() throws Exception {
    byte[] bytes = TransportTest.noise(3 << 20);
    Payload failing =
        Payload.oneShot(
            MediaType.OCTET_STREAM,
            Payload.UNKNOWN_LENGTH,
            out -> {
              out.write(bytes);
              throw new IOException("the disk died");
            });

    assertThatThrownBy(() -> api.post(failing)).hasMessageEndingWith("because the disk died.");
    assertThat(bodies.take()).isEqualTo("aborted");
    try (Response response = api.post(new ByteArrayInputStream(bytes))) {
      assertThat(response.protocolVersion()).isEqualTo(Request.ProtocolVersion.HTTP_2);
    }
    assertThat(bodies.take()).isEqualTo(Bytes.fingerprint(new ByteArrayInputStream(bytes)));
  }
}
