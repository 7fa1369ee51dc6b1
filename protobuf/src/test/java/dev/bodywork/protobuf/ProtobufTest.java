package dev.bodywork.protobuf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Any;
import com.google.protobuf.Timestamp;
import com.google.protobuf.TypeRegistry;
import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.protobuf.samples.Note;
import dev.bodywork.protobuf.samples.Order;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufTest {
  private static final String PROTOBUF = "application/x-protobuf";
  private static final String JSON = "application/json";
  private static final Note NOTE = Note.newBuilder().setText("a?").setCount(150).build();
  private static final String NOTE_HEX = "0a02613f109601";

  @AutoClose private final Loopback server = new Loopback();
  private final Api api = client(Codecs.builder().discover());

  interface Orders {
    @RequestLine("POST /orders") // application/x-protobuf
    Order place(Order order);

    @RequestLine("POST /orders") // canonical JSON
    @Headers({"Content-Type: application/json", "Accept: application/json"})
    Order placeAsJson(Order order);

    @RequestLine("POST /notes") // length-delimited, lazy both ways
    Stream<Note> exchange(Stream<Note> notes);
  }

  interface Api extends Orders {
    @RequestLine("POST /")
    void send(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void sendAll(@Param("type") String type, List<Note> notes);

    @RequestLine("GET /")
    Note note();

    @RequestLine("GET /")
    Order order();

    @RequestLine("GET /")
    List<Note> notes();

    @RequestLine("GET /")
    Iterator<Note> lazyNotes();
  }

  @Test
  void isTheDefaultForAMessageAndForNothingElse() {
    for (Api each : List.of(api, client(Codecs.builder().add(new Jackson3Codec()).discover()))) {
      each.send(NOTE);
      assertSent(PROTOBUF, NOTE_HEX);

      each.send(Map.of("a", 1));
      assertThat(server.last().header("Content-Type")).isEqualTo(JSON);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PROTOBUF,
        "application/protobuf",
        "application/vnd.google.protobuf",
        "application/x-google-protobuf",
        "application/vnd.shop+protobuf",
        "application/octet-stream"
      })
  void readsEveryUsualLabel(String label) {
    reply(label, NOTE_HEX);

    assertThat(api.note()).isEqualTo(NOTE);
  }

  @Test
  void carriesAMessageOfNoBytes() {
    reply(PROTOBUF, "");
    assertThat(api.place(Order.getDefaultInstance())).isEqualTo(Order.getDefaultInstance());
    assertSent(PROTOBUF, "");
    assertThat(api.notes()).isEmpty();

    server.reply(204, PROTOBUF, "");
    assertThat(api.note()).isNull();
    server.reply(200, null, "");
    assertThat(api.note()).isNull();
  }

  @Test
  void readsBytesThatLookLikeWhiteSpace() {
    reply(PROTOBUF, "0a0a" + "20".repeat(10));

    assertThat(api.note().getText()).isEqualTo(" ".repeat(10));
  }

  @Test
  void delimitsSequences() {
    reply(PROTOBUF, "07" + NOTE_HEX + "00");

    assertThat(api.exchange(Stream.of(NOTE, Note.getDefaultInstance())))
        .containsExactly(NOTE, Note.getDefaultInstance());
    assertSent(PROTOBUF + "; delimited=true", "07" + NOTE_HEX + "00");
    assertThat(api.notes()).hasSize(2);

    reply(PROTOBUF + ";delimited=true", "07" + NOTE_HEX);
    assertThat(api.note()).isEqualTo(NOTE);
    reply("application/vnd.google.protobuf;encoding=delimited", "0000");
    assertThatThrownBy(api::note).hasMessageContaining("more than one message");
  }

  @Test
  void givesTheWholeMessagesOfACutSequenceAndThenAnError() {
    reply(PROTOBUF, "07" + NOTE_HEX + "070a02613f");

    Iterator<Note> notes = api.lazyNotes();

    assertThat(notes.next()).isEqualTo(NOTE);
    assertThatThrownBy(notes::next)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("message 2: it ends after 4 of its 7 bytes");
  }

  @Test
  void obeysTheLimitOfBytes() {
    Api small = client(Codecs.builder().discover().limit(Limit.BODY_BYTES, 16));
    reply(PROTOBUF, ("07" + NOTE_HEX).repeat(5) + "ffffffff07");

    Iterator<Note> notes = small.lazyNotes();
    for (int i = 0; i < 5; i++) {
      assertThat(notes.next()).isEqualTo(NOTE);
    }
    assertThatThrownBy(notes::next).hasMessageContaining("Limit.BODY_BYTES");
    assertThatThrownBy(() -> small.send(NOTE.toBuilder().setText("a".repeat(17)).build()))
        .hasMessageContaining("Limit.BODY_BYTES");
  }

  @Test
  void obeysTheLimitOfNestingInBothForms() {
    Api shallow = client(Codecs.builder().discover().limit(Limit.DEPTH, 3));
    server.reply(200, PROTOBUF, chain(3).toByteArray());
    assertThat(shallow.place(chain(3))).isEqualTo(chain(3));
    assertThat(shallow.placeAsJson(chain(3))).isEqualTo(chain(3));
    assertThatThrownBy(() -> shallow.place(chain(4))).hasMessageContaining("Limit.DEPTH");
    assertThatThrownBy(() -> shallow.placeAsJson(chain(4))).hasMessageContaining("Limit.DEPTH");

    server.reply(200, PROTOBUF, chain(4).toByteArray());
    assertThatThrownBy(shallow::order).hasMessageContaining("Limit.DEPTH");
    server.reply(200, JSON, "{\"next\":{\"next\":{\"next\":{}}}}");
    assertThatThrownBy(shallow::order).hasMessageContaining("Limit.DEPTH");
    server.reply(200, PROTOBUF, chain(250).toByteArray());
    assertThat(api.order()).isEqualTo(chain(250));
  }

  @Test
  void refusesHalfASurrogatePair() {
    Order order =
        Order.newBuilder().putByName("k", NOTE.toBuilder().setText("\uD83D").build()).build();

    assertThatThrownBy(() -> api.place(order))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("bodywork.test.Note.text holds half a surrogate pair");
    assertThatThrownBy(() -> api.placeAsJson(order)).hasMessageContaining("U+D83D");
    for (int at = 0; at < 20; at++) {
      Note note =
          Note.newBuilder()
              .setText("é".repeat(at) + "a".repeat(at % 2) + "\uDE00" + "b".repeat(9))
              .build();
      assertThatThrownBy(() -> api.send(note)).hasMessageContaining("half a surrogate pair");
    }
  }

  @Test
  void speaksCanonicalJsonWhereJsonIsDeclared() {
    Order order =
        Order.newBuilder()
            .setOrderId(Long.MAX_VALUE)
            .setState(Order.State.SHIPPED)
            .setPlaced(Timestamp.newBuilder().setSeconds(60))
            .build();
    String json =
        "{\"orderId\":\"9223372036854775807\",\"state\":\"SHIPPED\",\"placed\":\"1970-01-01T00:01:00Z\"}";
    server.reply(200, JSON, json);

    assertThat(api.placeAsJson(order)).isEqualTo(order);
    assertThat(server.last().text()).isEqualTo(json);
  }

  @Test
  void carriesSequencesAsJsonArraysAndLines() {
    String json = "{\"text\":\"a?\",\"count\":\"150\"}";
    for (Map.Entry<String, String> form :
        Map.of(JSON, "[%s,%1$s]", "application/x-ndjson", "%s\n%1$s\n").entrySet()) {
      server.reply(200, form.getKey(), form.getValue().formatted(json));

      api.sendAll(form.getKey(), List.of(NOTE, NOTE));

      assertThat(server.last().text()).isEqualTo(form.getValue().formatted(json));
      assertThat(api.notes()).containsExactly(NOTE, NOTE);
      assertThat(api.lazyNotes()).toIterable().containsExactly(NOTE, NOTE);
    }
  }

  @Test
  void ignoresUnknownFieldsOfJsonButNoUnknownConstant() {
    String known = "\"order_id\":7,\"notes\":[{\"new\":1}],\"byName\":{\"k\":{\"new\":[]}}";
    server.reply(200, JSON, "{\"new\":{}," + known + "}");
    Note blank = Note.getDefaultInstance();
    assertThat(api.order())
        .isEqualTo(Order.newBuilder().setOrderId(7).addNotes(blank).putByName("k", blank).build());

    server.reply(200, JSON, "{\"new\":{},\"state\":\"LOST\"}");
    assertThatThrownBy(api::order).isInstanceOf(DecodeException.class).hasMessageContaining("LOST");
  }

  @Test
  void convertsAnAnyWhoseTypeItIsGiven() {
    Order order = Order.newBuilder().setExtra(Any.pack(NOTE)).build();
    TypeRegistry types = TypeRegistry.newBuilder().add(Note.getDescriptor()).build();
    Api knowing = client(Codecs.builder().add(new ProtobufJsonCodec(types)).discover());

    assertThatThrownBy(() -> api.placeAsJson(order)).hasMessageContaining("bodywork.test.Note");
    knowing.placeAsJson(order);
    server.reply(200, JSON, server.last().body());
    assertThat(knowing.place(order)).isEqualTo(order);
    assertThat(server.last().header("Content-Type")).isEqualTo(PROTOBUF);
  }

  @Test
  void refusesAJsonLabelOnBinaryBytes() {
    Api relabelling =
        Feign.builder()
            .addCapability(Codecs.discover())
            .requestInterceptor(
                request -> request.removeHeader("Content-Type").header("Content-Type", JSON))
            .target(Api.class, server.url());

    assertThatThrownBy(() -> relabelling.send(NOTE))
        .hasMessageContaining("an interceptor then set");
  }

  private static Order chain(int length) {
    return length == 1
        ? Order.getDefaultInstance()
        : Order.newBuilder().setNext(chain(length - 1)).build();
  }

  private void reply(String label, String hex) {
    server.reply(200, label, HexFormat.of().parseHex(hex));
  }

  private void assertSent(String label, String hex) {
    assertThat(server.last().header("Content-Type")).isEqualTo(label);
    assertThat(HexFormat.of().formatHex(server.last().body())).isEqualTo(hex);
  }

  private Api client(Codecs.Builder codecs) {
    return Feign.builder().addCapability(codecs.build()).target(Api.class, server.url());
  }
}
