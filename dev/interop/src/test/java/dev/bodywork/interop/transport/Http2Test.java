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
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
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
import org.apache.hc.core5.io.CloseMode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Only OkHttp speaks HTTP/2, where a body ends with a frame and not with the connection. The server
 * is HttpCore, which always tells a reset from an end. Tomcat tells a servlet of a reset only if it
 * is waiting in {@code read} at that moment.
 */
@Timeout(120)
class Http2Test {
  private final OkHttpClient okHttp =
      new OkHttpClient.Builder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
  private final BlockingQueue<String> endings = new LinkedBlockingQueue<>();
  private HttpAsyncServer server;
  private Api api;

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
            .setRequestRouter((request, context) -> Recording::new)
            .create();
    server.start();
    InetSocketAddress bound =
        (InetSocketAddress)
            server.listen(new InetSocketAddress("127.0.0.1", 0), URIScheme.HTTP).get().getAddress();
    api =
        Feign.builder()
            .client(new OkHttpTransport(okHttp))
            .addCapability(Codecs.of())
            .target(Api.class, "http://127.0.0.1:" + bound.getPort());
  }

  @AfterEach
  void stop() {
    okHttp.connectionPool().evictAll();
    server.close(CloseMode.IMMEDIATE);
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
    assertThat(endings.take()).isEqualTo("reset: CANCEL");
    try (Response response = api.post(new ByteArrayInputStream(bytes))) {
      assertThat(response.protocolVersion()).isEqualTo(Request.ProtocolVersion.HTTP_2);
    }
    assertThat(endings.take()).isEqualTo(Bytes.fingerprint(new ByteArrayInputStream(bytes)));
  }
}
