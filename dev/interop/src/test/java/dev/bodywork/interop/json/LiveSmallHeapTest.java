package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("small-heap")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveSmallHeapTest {
  private static final int BATCH = 100;

  @AutoClose private final Loopback server = new Loopback();

  private final Api api =
      Feign.builder().addCapability(Codecs.of(new JacksonCodec())).target(Api.class, server.url());

  interface Api {
    @Reconnect(delayMillis = 0)
    @RequestLine("GET /")
    Flow.Publisher<ServerEvent<String>> live();

    @RequestLine("GET /")
    Stream<ServerEvent<String>> events();

    @RequestLine("GET /")
    Stream<Object> values();

    @RequestLine("GET /")
    String text();
  }

  /** 200 MB, over 500 connections. */
  @Test
  void anEndlessStreamThatIsResumedAgainAndAgainPasses() throws Exception {
    serve("text/event-stream", "", "id: 1\ndata: " + "a".repeat(400) + "\n\n", 1000);
    CompletableFuture<Void> done = new CompletableFuture<>();

    api.live().subscribe(new Taking(500_000, done));

    done.get();
  }

  @Test
  void anEndlessElementIsRefusedEveryTime() {
    for (int round = 0; round < 4; round++) {
      boolean events = round % 2 == 0;
      String label = events ? "text/event-stream" : "application/json";
      serve(label, events ? "data: " : "[\"", "abcdefgh".repeat(20), Long.MAX_VALUE);
      Stream<?> stream = events ? api.events() : api.values();

      assertThatThrownBy(stream::toList).hasMessageContaining("Limit.BODY_BYTES");
    }
  }

  @Test
  void aTextOfSevenTenthsOfTheLimitWithOneEuroSignIsRead() {
    int pieces = (int) (Limit.BODY_BYTES.defaultValue() * 0.7 / 100 / BATCH) * BATCH;
    serve("text/plain", "€", "a".repeat(100), pieces);

    for (int round = 0; round < 3; round++) {
      assertThat(api.text().length()).isEqualTo(1 + 100 * pieces);
    }
  }

  private void serve(String label, String start, String piece, long times) {
    byte[] batch = piece.repeat(BATCH).getBytes(UTF_8);
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", label);
          exchange.sendResponseHeaders(200, 0);
          OutputStream out = exchange.getResponseBody();
          out.write(start.getBytes(UTF_8));
          for (long sent = 0; sent < times; sent += BATCH) {
            out.write(batch);
          }
        });
  }

  private static final class Taking implements Flow.Subscriber<ServerEvent<String>> {
    private final CompletableFuture<Void> done;
    private Flow.Subscription subscription;
    private int left;

    Taking(int count, CompletableFuture<Void> done) {
      this.left = count;
      this.done = done;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      given.request(left);
    }

    @Override
    public void onNext(ServerEvent<String> event) {
      if (event.data().length() == 400 && --left == 0) {
        subscription.cancel();
        done.complete(null);
      }
    }

    @Override
    public void onError(Throwable failure) {
      done.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      onError(new AssertionError("It ended with " + left + " to come."));
    }
  }
}
