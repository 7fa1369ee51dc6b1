package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.bodywork.Limit;
import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Event streams as real servers send them. */
class EventParityTest extends OnEveryLibrary {
  private static final Chunk HI = new Chunk("delta", "hi");
  private static final String JSON_HI = "{\"type\":\"delta\",\"text\":\"hi\"}";
  private static final String FIRST = "data: " + JSON_HI + "\n\n";
  private static final String BUSY = "event: error\ndata: {\"reason\":\"busy\"}\n\n";

  record Chunk(String type, String text) {}

  record Outcome(String text, String reason) {}

  record Beat(long at) {}

  interface Chat {
    @RequestLine("GET /")
    Stream<Chunk> chunks();

    @Reconnect(delayMillis = 0)
    @RequestLine("GET /")
    Stream<Chunk> resumed();

    @RequestLine("GET /")
    Stream<Outcome> outcomes();

    @RequestLine("GET /")
    Stream<Map<String, Object>> maps();

    @RequestLine("GET /")
    Stream<Long> numbers();

    @RequestLine("GET /")
    Stream<Beat> beats();

    @RequestLine("GET /")
    Stream<ServerEvent<Chunk>> events();

    @RequestLine("GET /")
    List<ServerEvent<String>> listed();

    @RequestLine("GET /")
    Optional<ServerEvent<List<Chunk>>> one();
  }

  private Chat chat(String body) {
    return chat(EVENTS, body);
  }

  private Chat chat(String label, String body) {
    server.reply(200, label, body);
    return client(Chat.class);
  }

  @Test
  void aFailureIsNeverABlankObject() {
    for (String failure :
        List.of(
            BUSY,
            "event: error\ndata: busy\n\n",
            "event: error\ndata: \"busy\"\n\n",
            "event: error\ndata: {\"type\":\"x\",\"why\":\"busy\"}\n\n",
            "event: error\ndata: {\"type\":\"error\",\"error\":{\"message\":\"busy\"}}\n\n",
            "data: {\"type\":\"error\",\"error\":{\"message\":\"busy\"}}\n\n",
            "data: {\"error\":{\"message\":\"busy\",\"code\":null}}\n\n",
            "data: {\"code\":503,\"error\":\"busy\"}\n\n",
            "{\n  \"error\": {\n    \"message\": \"busy\"\n  }\n}\n",
            "{\"error\":\"busy\"}\n\n")) {
      Chat chat = chat(FIRST + failure + "data: [DONE]\n\n");

      for (Stream<Chunk> chunks : List.of(chat.chunks(), chat.resumed())) {
        assertFailsAfter(chunks, HI).hasMessageMatching("(?s).*event 2: .*busy.*It begins.*");
      }
    }
    assertFailsAfter(chat(FIRST + "event: error\n\n").chunks(), HI)
        .hasMessageContaining("the server reports a failure.");
    assertFailsAfter(chat("data: 1\n\nevent: error\ndata: 503\n\n").numbers(), 1L)
        .hasMessageContaining("the server reports a failure: 503");
    assertFailsAfter(chat(NDJSON, JSON_HI + "\n{\"error\":\"busy\"}\n").chunks(), HI)
        .hasMessageContaining("the server reports a failure: {\"error\":\"busy\"}");
  }

  @Test
  void aTypeThatBindsAFailureGetsIt() {
    assertThat(chat(BUSY).outcomes()).containsExactly(new Outcome(null, "busy"));
    assertThat(chat(BUSY).maps()).containsExactly(Map.of("reason", "busy"));
    assertThat(replying(EVENTS, BUSY).values()).containsExactly(Map.of("reason", "busy"));
    assertThat(replying(EVENTS, BUSY).texts()).containsExactly("{\"reason\":\"busy\"}");
    assertThat(chat(NDJSON, "{\"error\":\"busy\"}").maps()).hasSize(1);
  }

  @Test
  void aValueMayMentionAnError() {
    String lines = "{\"error\":\"disk\",\"text\":\"a\"}\n{\"error\":null}\n{\"text\":\"error\"}\n";

    assertThat(chat(NDJSON, lines).chunks().map(Chunk::text)).containsExactly("a", null, "error");
  }

  @Test
  void pingsAreSkippedUnlessTheTypeIsTheirs() {
    String pings =
        "event: ping\ndata: 2026-01-02 03:04:05.678+00:00\n\nevent: ping\ndata: 1767323045\n\n"
            + "event: heartbeat\ndata: {\"at\":5}\n\nevent: keep-alive\n\n";

    assertThat(chat(pings + FIRST + pings).chunks()).containsExactly(HI);
    assertThat(chat(pings + "data: 7\n\n").numbers()).containsExactly(7L);
    assertThat(chat(pings).beats()).containsExactly(new Beat(5));
  }

  @Test
  void theEndMarkAndRetryNeedNoBlankLine() {
    for (String end : List.of("data: [DONE]", "data:[DONE]\r\n", "retry: 5000", "retry: 5000\n")) {
      assertThat(chat(FIRST + end).chunks()).containsExactly(HI);
      assertThat(chat(FIRST + end).events()).hasSize(1);
    }
    assertThat(replying(EVENTS, "data: a\n\ndata: [DONE]").texts()).containsExactly("a", "[DONE]");
    for (String cut : List.of("data: [DON", "Bad Gateway\n", "id: 4\n", "retry: 5\ndata: {")) {
      assertFailsAfter(chat(FIRST + cut).chunks(), HI).hasMessageContaining("the reply ends");
    }
  }

  @Test
  void whatIsNoEventStreamIsNeverEmpty() {
    for (String json :
        List.of(
            JSON_HI + "\n" + JSON_HI,
            "\n" + JSON_HI + "\n\n" + JSON_HI + "\n\n[DONE]\n",
            "[" + JSON_HI + "," + JSON_HI + "]")) {
      assertThat(chat(json).chunks()).containsExactly(HI, HI);
      assertFailsAfter(chat(json).events()).hasMessageContaining("JSON stands outside any event");
    }
    for (String other : List.of("<html>\nSign in\n</html>\n\n", "1\n2\n\n", "\"a\"\n")) {
      assertFailsAfter(chat(other).chunks()).hasMessageContaining("the reply is no event stream");
    }
    assertFailsAfter(chat("{\"error\":\"busy\"}").chunks()).hasMessageContaining("a failure");
    assertThat(chat(": nothing yet\n\n").chunks()).isEmpty();
  }

  @Test
  void anEventHasItsNameAndTheLastId() {
    String stream =
        "data: a\n\nevent: add\nid: 1\ndata: b\n\ndata: c\n\nid: 2\n\nevent: bare\n\ndata\n\n"
            + "id: 3\0\nevent:\ndata: d\n\nid\ndata: é\ndata: €\n\n";

    assertThat(chat(stream).listed())
        .extracting(ServerEvent::event, each -> each.id().orElse(null), ServerEvent::data)
        .containsExactly(
            tuple("message", null, "a"),
            tuple("add", "1", "b"),
            tuple("message", "1", "c"),
            tuple("message", "2", ""),
            tuple("message", "2", "d"),
            tuple("message", null, "é\n€"));
    assertThat(chat("data: [" + JSON_HI + "]\n\n").one().orElseThrow().data()).containsExactly(HI);
    assertThat(chat("").one()).isEmpty();
  }

  @Test
  void eventsAreSentOnAsTheyCame() {
    String stream = "event: add\nid: 1\ndata: a\ndata: b\n\ndata: c\n\nid: \ndata: d\n\n";
    List<ServerEvent<String>> events = chat(stream).listed();

    assertThat(sent(EVENTS, events.stream())).isEqualTo(stream);
    assertThatThrownBy(() -> sent(NDJSON, events)).hasMessageContaining("as text/event-stream");
  }

  @Test
  void dataIsDecodedWhenAskedFor() {
    List<ServerEvent<Chunk>> events =
        chat("text/plain", FIRST + "event: ping\ndata: 17\n\n" + BUSY + "data:\n\n")
            .events()
            .toList();

    assertThat(events.get(0).data()).isEqualTo(HI);
    assertThat(events.get(0).text()).isEqualTo(JSON_HI);
    assertThat(events.get(1).data(int.class)).isEqualTo(17);
    assertThatThrownBy(events.get(1)::data)
        .isInstanceOf(DecodeException.class)
        .hasMessageContainingAll("Chat#events()", "the event \"ping\"");
    assertThatThrownBy(events.get(2)::data).hasMessageContaining("the server reports a failure");
    assertThat(events.get(2).data(Outcome.class)).isEqualTo(new Outcome(null, "busy"));
    assertThat(events.get(3).data()).isNull();
  }

  @Test
  void eachEventIsBoundByTheLimit() {
    codecs.limit(Limit.BODY_BYTES, 200);
    Chat chat = chat(FIRST.repeat(30) + "data: " + "x".repeat(201) + "\n\n");

    assertThat(chat.events().limit(30)).hasSize(30);
    for (Stream<?> all : List.of(chat.events(), chat.resumed())) {
      assertThatThrownBy(all::toList).hasMessageContainingAll("event 31", "Limit.BODY_BYTES");
    }
    assertThat(server.requests()).hasSize(3);
  }
}
