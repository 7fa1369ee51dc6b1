package dev.bodywork.formatstests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Field;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.formatstests.Shop.Line;
import dev.bodywork.formatstests.Shop.Order;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.multipart.Part;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain Feign against Spring's converters, on the version of Jackson that Boot has. */
class SpringServerTest {
  static final List<Line> LINES = List.of(new Line("thé, \"vert\"\n", 3), new Line("<no>", -1));
  static final Order ORDER =
      new Order(
          new UUID(1, 2),
          "no",
          new BigDecimal("1.50"),
          LocalDate.of(2024, 1, 2),
          List.of("a", "b"),
          LINES);
  static final Field MESSAGE =
      Field.newBuilder().setTypeUrl("é").setNumber(7).setKind(Field.Kind.TYPE_BOOL).build();

  private static final Api API =
      Feign.builder()
          .addCapability(Codecs.builder().add(new Jackson3Codec()).discover().build())
          .target(Api.class, Shop.URL);

  interface Api {
    @RequestLine("POST /order")
    @Headers({"Content-Type: {type}", "Accept: {type}"})
    Order order(@Param("type") String type, Order order);

    @RequestLine("POST /lines")
    @Headers({"Content-Type: {type}", "Accept: {type}"})
    List<Line> lines(@Param("type") String type, List<Line> lines);

    @RequestLine("POST /parts")
    void parts(@Param("order") Part order, @Param("message") Field message);

    @RequestLine("POST /message")
    Field message(Field message);

    @RequestLine("POST /message")
    @Headers({"Content-Type: application/json", "Accept: application/json"})
    Field messageAsJson(Field message);

    @RequestLine("POST /messages")
    Stream<Field> messages(Stream<Field> messages);

    @RequestLine("POST /csv")
    @Headers("Content-Type: text/csv")
    void csv(Stream<Line> lines);
  }

  @BeforeEach
  void forget() {
    Shop.RECEIVED.clear();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "application/xml",
        "application/cbor",
        "application/x-jackson-smile",
        "application/yaml"
      })
  void carriesARecordAListAndAPart(String type) {
    assertThat(API.order(type, ORDER)).isEqualTo(ORDER);
    assertThat(API.lines(type, LINES)).isEqualTo(LINES);
    API.parts(Part.of(ORDER).withMediaType(MediaType.parse(type)), MESSAGE);

    assertThat(Shop.RECEIVED).containsExactly(ORDER, LINES, List.of(ORDER, MESSAGE));
  }

  @Test
  void carriesAMessageInBothForms() {
    assertThat(API.message(MESSAGE)).isEqualTo(MESSAGE);
    assertThat(API.messageAsJson(MESSAGE)).isEqualTo(MESSAGE);

    assertThat(Shop.RECEIVED).containsExactly("x-protobuf", MESSAGE, "json", MESSAGE);
  }

  @Test
  void streamsMessagesAndRows() {
    List<Field> messages = List.of(MESSAGE, Field.getDefaultInstance(), MESSAGE);

    assertThat(API.messages(messages.stream())).isEqualTo(messages);
    API.csv(LINES.stream());

    assertThat(Shop.RECEIVED).containsExactly(messages, LINES);
  }
}
