package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Limit;
import dev.bodywork.internal.model.Generics;
import feign.Response;
import feign.codec.DecodeException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A reply that is one string, at 70% of the default limit of bytes. */
@Tag("small-heap")
class LongStringSmallHeapTest extends OnEveryLibrary {
  private static final byte[] PIECE = "abcd".repeat(256).getBytes(UTF_8);
  private static final int PIECES = (int) (Limit.BODY_BYTES.defaultValue() * 0.7 / PIECE.length);
  private static final int LENGTH = PIECES * PIECE.length;

  record Attachment(byte[] data) {}

  @Test
  void itIsReadAsAProperty() {
    for (String end : List.of("", "\\n", "€")) {
      assertWhole(
          ((Row) fetch("{\"name\":\"", end + "\",\"id\":7}", Row.class)).name(),
          end.replace("\\n", "\n"));
    }
  }

  @Test
  void itIsReadWithNoType() {
    Map<?, ?> map = (Map<?, ?>) fetch("{\"a\":[\"b\",1,\"", "€\"]}", Object.class);
    assertWhole((String) ((List<?>) map.get("a")).get(2), "€");
  }

  @Test
  void itIsReadAsAnElementOfAList() {
    List<?> list = (List<?>) fetch("[\"", "€\"]", Generics.of(List.class, String.class));
    assertWhole((String) list.get(0), "€");
  }

  @Test
  void itIsReadAsBase64() {
    Attachment attachment = (Attachment) fetch("{\"data\":\"", "\"}", Attachment.class);
    assertThat(attachment.data().length).isEqualTo(LENGTH / 4 * 3);
  }

  @Test
  void whatIsWrongAfterItIsStillAnError() {
    assertThatThrownBy(() -> fetch("{\"name\":\"", "\",\"id\":TRUE}", Row.class))
        .isInstanceOf(DecodeException.class);
    assertThatThrownBy(() -> fetch("{\"name\":\"", "\",\"x\":" + "[".repeat(300), Row.class))
        .hasMessageContaining("Limit.DEPTH");
  }

  private static void assertWhole(String text, String end) {
    assertThat(text.length()).isEqualTo(LENGTH + end.length());
    assertThat(text.substring(0, 5) + text.substring(LENGTH - 1)).isEqualTo("abcdad" + end);
  }

  private Object fetch(String start, String end, Type type) {
    byte[] last = end.getBytes(UTF_8);
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", JSON);
          exchange.sendResponseHeaders(200, start.length() + LENGTH + last.length);
          OutputStream out = exchange.getResponseBody();
          out.write(start.getBytes(UTF_8));
          for (int i = 0; i < PIECES; i++) {
            out.write(PIECE);
          }
          out.write(last);
        });
    Response response = client(Any.class).fetch();
    return codecs.build().read(response, type);
  }
}
