package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Reconnect;
import dev.bodywork.ServerEvent;
import feign.RequestLine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventsPageTest extends PageTest {
  record Question(String text) {}

  record Chunk(String text) {}

  record Price(int cents) {}

  record Halt(String why) {}

  interface Live {
    @RequestLine("POST /chat")
    Stream<Chunk> chat(Question question);

    @Reconnect
    @RequestLine("GET /prices")
    Stream<ServerEvent<Price>> prices();
  }

  @Test
  void dataAlone() {
    server.reply(200, "text/event-stream", "data: {\"text\":\"Hi\"}\n\ndata: [DONE]");

    assertThat(client(Live.class).chat(new Question("?"))).containsExactly(new Chunk("Hi"));
  }

  @Test
  void namesAndIds() {
    server.reply(
        200,
        "text/event-stream",
        "event: price\ndata: {\"cents\":5}\n\nevent: halt\ndata: {\"why\":\"lunch\"}\n\n"
            + "data: bye\n\ndata: [DONE]\n\n");
    Live live = client(Live.class);
    List<Price> prices = new ArrayList<>();
    List<Halt> halts = new ArrayList<>();
    List<String> others = new ArrayList<>();

    try (Stream<ServerEvent<Price>> events = live.prices()) {
      events.forEach(
          event -> {
            switch (event.event()) {
              case "price" -> prices.add(event.data());
              case "halt" -> halts.add(event.data(Halt.class));
              default -> others.add(event.text());
            }
          });
    }

    assertThat(prices).containsExactly(new Price(5));
    assertThat(halts).containsExactly(new Halt("lunch"));
    assertThat(others).containsExactly("bye");
  }
}
