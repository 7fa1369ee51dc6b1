package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.SerializationFeature;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import feign.RequestLine;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.cfg.DateTimeFeature;

/** Values that a library, left to itself, would change without a word. */
class SilentLossTest extends OnEveryLibrary {
  static class Note {
    public String text = "t";
  }

  static class Signed extends Note {
    public String author = "a";
  }

  record Reading(double wide, Float narrow) {}

  record Holder(Object held) {}

  record Counts(Iterable<Integer> all) {}

  record Dated(Date at) {}

  record Trees(JsonObject tree, String none, Object any, List<JsonObject> list, String last) {}

  sealed interface Shape {}

  record Square(Optional<Integer> side, Object note) implements Shape {}

  record Drawing(Shape shape) {}

  interface Notes {
    @RequestLine("POST /")
    void list(List<Note> notes);

    @RequestLine("POST /")
    void array(Note[] notes);

    @RequestLine("POST /")
    void map(Map<String, List<Note>> notes);
  }

  @Test
  void aSubclassInABodyThatIsAContainerKeepsItsProperties() {
    Notes notes = client(Notes.class);
    notes.list(List.of(new Note(), new Signed()));
    notes.array(new Note[] {new Signed()});
    notes.map(Map.of("k", List.of(new Signed())));
    assertThat(server.requests())
        .hasSize(3)
        .allSatisfy(sent -> assertThat(sent.text()).contains("\"author\":\"a\""));
  }

  @Test
  void aNumberTooLargeForItsTypeIsAnError() {
    assertUnreadable("{\"wide\":1e400}", Reading.class);
    assertUnreadable("{\"narrow\":-1e39}", Reading.class);
    assertUnreadable("[1,1e400]", double[].class);
    assertUnreadable("[1,1e39]", float[].class);
    assertUnreadable("{\"a\":[1e400]}", Object.class);
    assertUnreadable("[1e400]", Number[].class);
    assertThat(read("[1e308]", double[].class)).isEqualTo(new double[] {1e308});
    assertThat(read("{\"wide\":1e308,\"narrow\":3e38}", Reading.class))
        .isEqualTo(new Reading(1e308, 3e38f));
  }

  @Test
  void aTinyFractionIsNotRoundedAway() {
    for (Class<?> type : List.of(int[].class, Integer[].class, long[].class, Long[].class)) {
      assertUnreadable("[1.0000000000000000001]", type);
    }
    assertUnreadable("{\"id\":1.0000000000000000001}", Row.class);
  }

  @Test
  void elementsThatComeFromCodeAreWrittenOrRefused() {
    Iterable<Integer> lambda = () -> List.of(1).iterator();
    for (Object elements : List.of(lambda, lambda.iterator(), Stream.of(1))) {
      if (isJackson()) {
        assertThat(sent(new Holder(elements))).isEqualTo("{\"held\":[1]}");
      } else {
        assertUnwritable(new Holder(elements)).hasMessageContaining("Use a collection");
      }
    }
  }

  @Test
  void aSpentIteratorIsNotSentAsEmpty() {
    assumeTrue(isJackson(), "the others take no iterator");
    Holder holder = new Holder(List.of(1).iterator());
    assertThat(sent(holder)).isEqualTo("{\"held\":[1]}");
    assertThatThrownBy(() -> sent(holder)).hasMessageContaining("used by an earlier call");
  }

  @Test
  void norIsASpentIterable() {
    for (String mediaType : List.of(JSON, NDJSON)) {
      Iterator<Integer> once = List.of(1).iterator();
      Iterable<Integer> body = () -> once;
      assertThat(sent(mediaType, body)).isEqualTo(mediaType.equals(JSON) ? "[1]" : "1\n");
      assertThatThrownBy(() -> sent(mediaType, body))
          .hasMessageContaining("used by an earlier call");
    }
    if (library != Library.GSON) {
      Iterator<Integer> once = List.of(1).iterator();
      Counts counts = new Counts(() -> once);
      assertThat(sent(counts)).isEqualTo("{\"all\":[1]}");
      assertThatThrownBy(() -> sent(counts)).hasMessageContaining("used by an earlier call");
    }
  }

  @Test
  void aDateFormatGivenToTheDefaultsIsFollowed() {
    assumeTrue(library != Library.MOSHI, "it has no such setting");
    SimpleDateFormat format = new SimpleDateFormat("yyyy/MM/dd HH:mm:ssXXX");
    codecs.add(
        switch (library) {
          case JACKSON ->
              new JacksonCodec(JacksonCodec.defaults().defaultDateFormat(format).build());
          case JACKSON3 ->
              new Jackson3Codec(Jackson3Codec.defaults().defaultDateFormat(format).build());
          default -> new GsonCodec(GsonCodec.defaults().setDateFormat(format.toPattern()).create());
        });
    Dated dated = new Dated(new Date(86_400_000L * 10));
    String json = sent(dated);
    assertThat(json).startsWith("{\"at\":\"1970/01/");
    assertThat(read(json, Dated.class)).isEqualTo(dated);
  }

  @Test
  void soIsTheSwitchForTimestamps() {
    assumeTrue(isJackson(), "the others have no such setting");
    codecs.add(
        library == Library.JACKSON
            ? new JacksonCodec(
                JacksonCodec.defaults()
                    .enable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .build())
            : new Jackson3Codec(
                Jackson3Codec.defaults()
                    .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .build()));
    assertThat(sent(List.of(new Date(5), Duration.ofSeconds(1)))).isEqualTo("[5,\"PT1S\"]");
  }

  @Test
  void aGsonTreeKeepsItsNullsAnywhere() {
    assumeTrue(library == Library.GSON);
    JsonObject tree = JsonParser.parseString("{\"a\":null}").getAsJsonObject();
    assertThat(sent(List.of(new Trees(tree, null, tree, List.of(tree), null), new Holder(null))))
        .isEqualTo("[{\"tree\":{\"a\":null},\"any\":{\"a\":null},\"list\":[{\"a\":null}]},{}]");
  }

  @Test
  void aGsonAdapterForADeclaredSupertypeIsNotDisplaced() {
    assumeTrue(library == Library.GSON);
    JsonSerializer<Shape> shapes = (shape, type, context) -> new JsonPrimitive("shape");
    codecs.add(
        new GsonCodec(GsonCodec.defaults().registerTypeAdapter(Shape.class, shapes).create()));
    assertThat(sent(new Drawing(new Square(Optional.empty(), 1))))
        .isEqualTo("{\"shape\":\"shape\"}");
  }

  private boolean isJackson() {
    return library == Library.JACKSON || library == Library.JACKSON3;
  }
}
