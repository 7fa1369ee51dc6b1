package dev.bodywork.interop.migration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import feign.FeignException;
import feign.Headers;
import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The rows of docs/migrating.md for JSON requests and for replies. */
class JsonMigrationTest {
  private static final String JSON = "application/json";

  @RegisterExtension final Both<Api> both = new Both<>(Api.class);

  record Note(String text) {}

  static class Animal {
    public int legs = 4;
  }

  static class Dog extends Animal {
    public String name = "Rex";
  }

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void send(Object body);

    @RequestLine("POST /")
    void undeclared(Note note);

    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void animal(Animal animal);

    @RequestLine("GET /")
    Note note();

    @RequestLine("GET /")
    List<Note> notes();

    @RequestLine("GET /")
    String text();

    @RequestLine("GET /")
    byte[] bytes();
  }

  @Test
  void jsonIsCompact() {
    assertBodies(body(new Note("a")), "{\n  \"text\" : \"a\"\n}", "{\"text\":\"a\"}");
  }

  @Test
  void jsonIsLabelled() {
    Consumer<Api> call = api -> api.undeclared(new Note("a"));

    assertThat(both.before(call).header("Content-Type"))
        .isEqualTo("application/x-www-form-urlencoded");
    assertThat(both.after(call).header("Content-Type")).isEqualTo(JSON);
  }

  @Test
  void textAndBytesGoAsTheyAre() {
    assertBodies(body("[1]"), "\"[1]\"", "[1]");
    assertBodies(body(new byte[] {'[', '1', ']'}), "\"WzFd\"", "[1]");
  }

  @Test
  void nullsInMapsAreKept() {
    assertBodies(body(new Note(null)), "{ }", "{}");
    assertBodies(body(Collections.singletonMap("a", null)), "{ }", "{\"a\":null}");
  }

  @Test
  void datesAreIso() {
    assertBodies(body(List.of(new Date(0))), "[ 0 ]", "[\"1970-01-01T00:00:00Z\"]");
    Consumer<Api> day = body(Map.of("on", LocalDate.EPOCH));
    assertThatThrownBy(() -> both.before(day)).isInstanceOf(EncodeException.class);
    assertThat(both.after(day).text()).isEqualTo("{\"on\":\"1970-01-01\"}");
  }

  @Test
  void aSubclassIsWrittenWhole() {
    assertBodies(
        api -> api.animal(new Dog()), "{\n  \"legs\" : 4\n}", "{\"legs\":4,\"name\":\"Rex\"}");
  }

  @Test
  void textAndBytesComeAsTheyAre() {
    both.server.reply(200, JSON, "\"QQ==\"");

    assertThat(both.before.text()).isEqualTo("QQ==");
    assertThat(both.after.text()).isEqualTo("\"QQ==\"");
    assertThat(both.before.bytes()).asString().isEqualTo("A");
    assertThat(both.after.bytes()).asString().isEqualTo("\"QQ==\"");
  }

  @Test
  void anEmptyBodyIsAnEmptyList() {
    both.server.reply(200, JSON, "");

    assertThat(both.before.notes()).isNull();
    assertThat(both.after.notes()).isEmpty();
  }

  @Test
  void trailingTextIsRefused() {
    both.server.reply(200, JSON, "{\"text\":\"a\"} oops");

    assertThat(both.before.note()).isEqualTo(new Note("a"));
    assertThatThrownBy(both.after::note).isInstanceOf(DecodeException.class);
  }

  @Test
  void invalidBytesAreRefused() {
    both.server.reply(200, JSON, "{\"text\":\"é\"}".getBytes(ISO_8859_1));

    assertThat(both.before.note()).isEqualTo(new Note("\uFFFD"));
    assertThatThrownBy(both.after::note).isInstanceOf(DecodeException.class);
  }

  @Test
  void aByteOrderMarkIsUnderstood() {
    both.server.reply(200, JSON, "\uFEFF{\"text\":\"a\"}");

    assertThatThrownBy(both.before::note).isInstanceOf(FeignException.class);
    assertThat(both.after.note()).isEqualTo(new Note("a"));
  }

  @Test
  void malformedJsonIsADecodeException() {
    both.server.reply(200, JSON, "{");

    assertThatThrownBy(both.before::note).isExactlyInstanceOf(FeignException.class);
    assertThatThrownBy(both.after::note).isInstanceOf(DecodeException.class);
  }

  @Test
  void theLabelOfAReplyPicksTheCodec() {
    both.server.reply(200, "application/xml", "{\"text\":\"a\"}");

    assertThat(both.before.note()).isEqualTo(new Note("a"));
    assertThatThrownBy(both.after::note).isInstanceOf(DecodeException.class);
  }

  private static Consumer<Api> body(Object value) {
    return api -> api.send(value);
  }

  private void assertBodies(Consumer<Api> call, String before, String after) {
    String indented = both.before(call).text().replace(System.lineSeparator(), "\n");
    assertThat(List.of(indented, both.after(call).text())).containsExactly(before, after);
  }
}
