package dev.bodywork.live.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.Subscription;
import dev.bodywork.gson.GsonCodec;
import feign.Request;
import feign.codec.DecodeException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** An event stream that gives one result and then nothing, not even a keep-alive comment. */
@ParameterizedClass
@EnumSource(value = Wire.class, mode = EnumSource.Mode.EXCLUDE, names = "WEBSOCKET")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SilentServerTest {
  private static final String EVENT = "event: next\ndata: {\"data\":{\"n\":1}}\n\n";
  private static final String REPLY =
      "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n"
          .formatted(EVENT.length(), EVENT);

  @Parameter Wire wire;
  @AutoClose ServerSocket listener;
  final FutureTask<Void> untilTheClientHangsUp = new FutureTask<>(this::serve);

  interface Api {
    @Subscription
    Stream<Integer> n();
  }

  @BeforeEach
  void listen() throws IOException {
    listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    new Thread(untilTheClientHangsUp).start();
  }

  @Test
  void closingHangsUpThoughAReaderWaits() throws Exception {
    Stream<Integer> results = client(MINUTES.toMillis(10)).n();
    CompletableFuture<Integer> first = new CompletableFuture<>();
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(() -> results.forEach(first::complete));
    first.get();

    results.close();

    reader.get();
    untilTheClientHangsUp.get();
  }

  @Test
  void theReadTimeoutEndsTheWait() throws Exception {
    Iterator<Integer> results = client(1500).n().iterator();
    assertThat(results.next()).isEqualTo(1);

    assertThatThrownBy(results::hasNext)
        .isInstanceOf(DecodeException.class)
        .hasMessageMatching("(?is)Api#n\\(\\): .*time(d )?out.*");
    untilTheClientHangsUp.get();
  }

  private Api client(long readTimeoutMillis) {
    return wire.builder()
        .addCapability(Codecs.of(new GsonCodec()))
        .options(new Request.Options(1, MINUTES, readTimeoutMillis, MILLISECONDS, true))
        .target(Api.class, "http://127.0.0.1:" + listener.getLocalPort());
  }

  private Void serve() throws IOException {
    try (Socket socket = listener.accept()) {
      InputStream in = socket.getInputStream();
      StringBuilder request = new StringBuilder();
      while (!request.toString().endsWith("\"operationName\":\"n\"}")) {
        request.append(new String(in.readNBytes(1), UTF_8).charAt(0));
      }
      socket.getOutputStream().write(REPLY.getBytes(UTF_8));
      try {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (SocketException reset) {
        return null;
      }
      return null;
    }
  }
}
