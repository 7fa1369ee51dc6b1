package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.JdkTransport;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.okhttp.OkHttpTransport;
import dev.bodywork.testing.Bytes;
import feign.Client;
import feign.Feign;
import feign.Request;
import feign.RequestLine;
import feign.Response;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.OkHttpClient;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.URIScheme;
import org.apache.hc.core5.http.impl.bootstrap.HttpAsyncServer;
import org.apache.hc.core5.http.message.BasicHttpResponse;
import org.apache.hc.core5.http.nio.AsyncServerExchangeHandler;
import org.apache.hc.core5.http.nio.CapacityChannel;
import org.apache.hc.core5.http.nio.DataStreamChannel;
import org.apache.hc.core5.http.nio.ResponseChannel;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.http2.H2Error;
import org.apache.hc.core5.http2.H2StreamResetException;
import org.apache.hc.core5.http2.HttpVersionPolicy;
import org.apache.hc.core5.http2.impl.nio.bootstrap.H2ServerBootstrap;
import org.apache.hc.core5.http2.ssl.H2ServerTlsStrategy;
import org.apache.hc.core5.io.CloseMode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * OkHttp and java.net.http speak HTTP/2, where a body ends with a frame and not with the
 * connection. The server is HttpCore, which always tells a reset from an end. Tomcat tells a
 * servlet of a reset only if it is waiting in {@code read} at that moment.
 */
@Timeout(120)
class Http2Test {
  static {
    // HttpCore hangs up on a client that allows no pushed streams, as java.net.http does by
    // default.
    System.setProperty("jdk.httpclient.maxstreams", "100");
  }

  private final Identity tls = Identity.localhost();
  private final OkHttpClient okHttp =
      new OkHttpClient.Builder()
          .sslSocketFactory(tls.context().getSocketFactory(), tls.trust())
          .build();
  private final BlockingQueue<String> endings = new LinkedBlockingQueue<>();
  private HttpAsyncServer server;
  private String url;

  interface Api {
    @RequestLine("POST /")
    Response post(Object body);
  }

  /** Records how a stream ends: with the fingerprint of its body, or with a reset. */
  private final class Recording implements AsyncServerExchangeHandler {
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private ResponseChannel reply;
    private HttpContext context;

    @Override
    public void handleRequest(
        HttpRequest request, EntityDetails entity, ResponseChannel reply, HttpContext context) {
      this.reply = reply;
      this.context = context;
    }

    @Override
    public void updateCapacity(CapacityChannel channel) throws IOException {
      channel.update(1 << 20);
    }

    @Override
    public void consume(ByteBuffer data) throws IOException {
      Channels.newChannel(body).write(data);
    }

    @Override
    public void streamEnd(List<? extends Header> trailers) throws HttpException, IOException {
      endings.add(Bytes.fingerprint(new ByteArrayInputStream(body.toByteArray())));
      reply.sendResponse(new BasicHttpResponse(204), null, context);
    }

    @Override
    public void failed(Exception cause) {
      endings.add(
          cause instanceof H2StreamResetException reset
              ? "reset: " + H2Error.getByCode(reset.getCode())
              : cause.toString());
    }

    @Override
    public int available() {
      return 0;
    }

    @Override
    public void produce(DataStreamChannel channel) {}

    @Override
    public void releaseResources() {}
  }

  @BeforeEach
  void start() throws Exception {
    server =
        H2ServerBootstrap.bootstrap()
            .setVersionPolicy(HttpVersionPolicy.FORCE_HTTP_2)
            .setTlsStrategy(new H2ServerTlsStrategy(tls.context()))
            .setRequestRouter((request, context) -> Recording::new)
            .create();
    server.start();
    InetSocketAddress bound =
        (InetSocketAddress)
            server
                .listen(new InetSocketAddress("127.0.0.1", 0), URIScheme.HTTPS)
                .get()
                .getAddress();
    url = "https://localhost:" + bound.getPort();
  }

  @AfterEach
  void stop() {
    okHttp.connectionPool().evictAll();
    server.close(CloseMode.IMMEDIATE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void failingSourceResetsItsStreamAndTheNextBodyArrivesWhole(boolean jdk) throws Exception {
    Client client =
        jdk
            ? new JdkTransport(HttpClient.newBuilder().sslContext(tls.context()).build())
            : new OkHttpTransport(okHttp);
    Api api = Feign.builder().client(client).addCapability(Codecs.of()).target(Api.class, url);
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
    assertThat(endings.take()).isEqualTo("reset: CANCEL");
    try (Response response = api.post(new ByteArrayInputStream(bytes))) {
      assertThat(response.protocolVersion()).isEqualTo(Request.ProtocolVersion.HTTP_2);
    }
    assertThat(endings.take()).isEqualTo(Bytes.fingerprint(new ByteArrayInputStream(bytes)));
  }
}
