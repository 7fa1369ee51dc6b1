package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Limit;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LazyReplyParityTest extends OnEveryLibrary {
  private static final Row ONE = new Row(1, "é]\"");
  private static final Row TWO = new Row(2, null);
  private static final String A = "{\"id\":1,\"name\":\"é]\\\"\"}";
  private static final String B = "{\"id\":2}";

  @Test
  void anArrayHoldsAnyValues() {
    assertThat(replying(JSON, " [ 1 ,\"a\",null,true,[2,[]],{\"k\":{}},-0.5e1]\n").values())
        .containsExactly(1, "a", null, true, List.of(2, List.of()), Map.of("k", Map.of()), -5.0);
    assertThat(replying(JSON, "[" + A + ",null," + B + "]").rows()).containsExactly(ONE, null, TWO);
    for (String nothing : List.of("[]", "[ ]", " \n", "null")) {
      assertThat(replying(JSON, nothing).rows()).isEmpty();
    }
  }

  @Test
  void aMalformedArrayGivesItsGoodElementsFirst() {
    for (String rest :
        List.of(",]", ",,2]", " 2]", ",TRUE]", "}", "]]", "] x", "][]", ",{\"a\":}]")) {
      assertFailsAfter(replying(JSON, "[[]" + rest).values(), List.of());
    }
    assertFailsAfter(replying(JSON, "[" + A + ",{\"id\":\"x\"}]").rows(), ONE)
        .hasMessageContaining("element 2: ");
  }

  @Test
  void anArrayCutAnywhereGivesTheCompleteElementsAndAnError() {
    String whole = "[{\"a\":[]},\"b\",345,6]";
    List<Object> elements = List.of(Map.of("a", List.of()), "b", 345);
    for (int length = 1; length < whole.length(); length++) {
      int complete = length >= 18 ? 3 : length >= 13 ? 2 : length >= 9 ? 1 : 0;
      assertFailsAfter(
              replying(JSON, whole.substring(0, length)).values(),
              elements.subList(0, complete).toArray())
          .hasMessageContaining("the reply ends before its array is closed");
    }
  }

  @Test
  void aDroppedConnectionIsNeverAQuietEnd() {
    Map.of(JSON, "[" + A + ",", NDJSON, A + "\n", EVENTS, "data: " + A + "\n\n")
        .forEach(
            (type, start) -> {
              server.handle(
                  exchange -> {
                    exchange.getResponseHeaders().add("Content-Type", type);
                    exchange.sendResponseHeaders(200, 1000);
                    exchange.getResponseBody().write(start.getBytes(UTF_8));
                    exchange.getResponseBody().flush();
                    throw new IOException("Dropped on purpose.");
                  });
              assertFailsAfter(client(Any.class).rows(), ONE);
            });
  }

  @Test
  void anElementIsGivenBeforeAnotherByteComes() {
    Map.of(JSON, "[" + A, NDJSON, A, EVENTS, "data: " + A + "\r\r")
        .forEach(
            (type, start) -> {
              CompletableFuture<Void> seen = new CompletableFuture<>();
              server.handle(
                  exchange -> {
                    exchange.getResponseHeaders().add("Content-Type", type);
                    exchange.sendResponseHeaders(200, 0);
                    for (byte each : start.getBytes(UTF_8)) {
                      exchange.getResponseBody().write(each);
                      exchange.getResponseBody().flush();
                    }
                    seen.join();
                  });
              try (Stream<Row> rows = client(Any.class).rows()) {
                assertThat(rows.iterator().next()).isEqualTo(ONE);
              } finally {
                seen.complete(null);
              }
            });
  }

  @Test
  void elementsOfAnySizeCrossTheBuffers() {
    List<Row> rows = new ArrayList<>();
    for (int id = 0; id < 3000; id++) {
      rows.add(new Row(id, "é\"{\n".repeat(id % 500 == 7 ? id * 20 : id % 13)));
    }
    for (String type : List.of(JSON, NDJSON, EVENTS)) {
      assertThat(replying(type, sent(type, rows)).rows().toList().equals(rows)).as(type).isTrue();
    }
    String text = "x".repeat(200_000);
    assertThat(replying(JSON, sent(List.of(text, text, "a"))).texts().map(String::length))
        .containsExactly(200_000, 200_000, 1);
  }

  @Test
  void ndjsonIsReadAsPeopleSaveIt() {
    for (String saved :
        List.of(
            A + "\n" + B,
            A + "\r\n" + B + "\r\n",
            A + "\r" + B + "\r",
            "\n\n  " + A + " \t\n \n" + B + "\n\n",
            "\ufeff" + A + "\n\ufeff" + B + "\n",
            "\u001e" + A + "\n\u001e" + B + "\n",
            A + "\n{\n  \"id\": 2\n}\n",
            A + B,
            "[" + A + "," + B + "]")) {
      for (String label : Arrays.asList(NDJSON, "Application/JSONL", JSON, "text/plain", null)) {
        assertThat(replying(label, saved).rows()).as(saved).containsExactly(ONE, TWO);
      }
    }
    server.reply(200, NDJSON, ("\ufeff" + A + "\r\n" + B).getBytes(Charset.forName("UTF-16LE")));
    assertThat(client(Any.class).rows()).containsExactly(ONE, TWO);
  }

  @Test
  void ndjsonHoldsAnyValues() {
    assertThat(replying(NDJSON, "[1]\n\"a\"\nnull\n12").values())
        .containsExactly(List.of(1), "a", null, 12);
  }

  @Test
  void aBadLineIsNamed() {
    for (String bad :
        List.of("{\"id\":x}\n", "{\"id\":2\n" + B, "{\"id\":2", "oops\n", ",", "{\"name\":\"a\n")) {
      assertFailsAfter(replying(NDJSON, A + "\n\n" + bad).rows(), ONE)
          .hasMessageContaining("element 2, from line 3: ");
    }
  }

  @Test
  void aWrapperObjectIsNotTakenForOneElement() {
    assertFailsAfter(replying(JSON, "{\"rows\":[" + A + "]}\n").rows())
        .hasMessageContaining("expected an array, but the reply is a single value");
    assertThat(replying(NDJSON, A).rows()).containsExactly(ONE);
  }

  @Test
  void eventsFollowTheWhatwgRules() {
    String stream =
        "\ufeff: hello\n\nevent: a\nid: 1\nretry: 5\ndata: one\n: within\ndata:two\ndata\ndata:  3\n\n"
            + "event: no data\n\n"
            + "data\n\n"
            + "Data: no\ndata : no\ndatabase: no\n data: no\ndata: a:b\n\n\n"
            + ": bye";
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(replying(EVENTS, stream.replace("\n", lineEnd)).texts())
          .containsExactly("one\ntwo\n\n 3", "", "a:b");
    }
  }

  @Test
  void theDataOfEventsIsJson() {
    String stream = "data: " + A + "\n\ndata:\n\ndata: {\"id\":\ndata: 2}\n\n";

    assertThat(replying(EVENTS, stream).rows()).containsExactly(ONE, TWO);
    assertThat(replying("text/plain", stream).rows()).containsExactly(ONE, TWO);
    assertThat(replying(EVENTS, stream + "data: [DONE]\n\n").rows()).containsExactly(ONE, TWO);
    assertFailsAfter(replying(EVENTS, stream + "data: ping\n\n").rows(), ONE, TWO)
        .hasMessageContaining("event 3: ");
  }

  @Test
  void anUnfinishedEventIsAnError() {
    for (String rest : List.of("data: " + B, "data: " + B + "\n", "da", "event: x\n")) {
      assertFailsAfter(replying(EVENTS, "data: " + A + "\n\n" + rest).rows(), ONE)
          .hasMessageContaining("the reply ends before the blank line that completes the event");
    }
  }

  @Test
  void linesAndEventsAreAlsoReadWhole() {
    assertThat(read(NDJSON, A + "\n" + B, Generics.of(List.class, Row.class)))
        .isEqualTo(List.of(ONE, TWO));
    assertThat(read(NDJSON, "1\n2\n", int[].class)).isEqualTo(new int[] {1, 2});
    assertThat(read(EVENTS, "data: " + A + "\n\n", Row.class)).isEqualTo(ONE);
    assertThatThrownBy(() -> read(NDJSON, A + "\n" + B, Row.class))
        .hasMessageContaining("it holds more than one value");
  }

  @Test
  void theLimitsHoldForEachElement() {
    codecs.limit(Limit.BODY_BYTES, 1000).limit(Limit.DEPTH, 3);
    Object[] small = Collections.nCopies(20, "x".repeat(900)).toArray();
    Map.of(JSON, ",%s", NDJSON, "%s\n", EVENTS, "data:%s\n\n")
        .forEach(
            (type, frame) -> {
              String start =
                  frame.formatted("\"" + small[0] + "\"").repeat(20).replaceFirst("^,", "[");
              String large = frame.formatted("\"" + "x".repeat(1100) + "\"");
              assertFailsAfter(replying(type, start + large).values(), small)
                  .hasMessageContaining("Limit.BODY_BYTES");
              assertFailsAfter(replying(type, start + frame.formatted("[[[[]]]]")).values(), small)
                  .hasMessageContaining("Limit.DEPTH");
            });
  }
}
