package dev.bodywork.live.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.LimitException;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.live.graphql.ScriptedSocket.Peer;
import dev.bodywork.live.graphql.Ticker.Tick;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.web.socket.TextMessage;

/** The server shares the small heap. */
@Tag("small-heap")
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EndlessSmallHeapTest {
  private static final Codecs CODECS = Codecs.of(new Jackson3Codec());
  private static final String TEXT = "a".repeat(7000);

  @ParameterizedTest
  @EnumSource(names = {"STOCK", "WEBSOCKET"})
  void readsMoreThanTheHeapHolds(Wire wire) throws Exception {
    Ticks ticks = wire.builder().addCapability(CODECS).target(Ticks.class, Ticker.url());
    String key = Ticker.newKey();
    try (Stream<Tick> endless = ticks.endless(key, TEXT)) {
      assertThat(endless.limit(10_000).mapToLong(tick -> tick.text().length()).sum())
          .isEqualTo(70_000_000)
          .isGreaterThan(Runtime.getRuntime().maxMemory());
    }
    Ticker.cancelled(key).get();
  }

  @Test
  void refusesAnEndlessMessage() throws Exception {
    Ticks ticks =
        Wire.WEBSOCKET
            .builder()
            .addCapability(CODECS)
            .target(Ticks.class, ScriptedSocket.url("/scripted"));
    CompletableFuture<?> reader = CompletableFuture.supplyAsync(() -> ticks.changes().toList());
    Peer server = ScriptedSocket.accept();
    server.hear();
    server.say("{\"type\":\"connection_ack\"}").hear();

    assertThatThrownBy(
            () -> {
              while (true) {
                server.session().sendMessage(new TextMessage(TEXT, false));
              }
            })
        .isInstanceOfAny(IOException.class, IllegalStateException.class);
    assertThatThrownBy(reader::get).hasRootCauseInstanceOf(LimitException.class);
  }
}
