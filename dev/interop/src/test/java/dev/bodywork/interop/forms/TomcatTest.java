package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import feign.CollectionFormat;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.form.FormData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tomcat reads our forms and uploads back to the values that were passed. */
class TomcatTest {
  @TempDir static Path folder;
  @AutoClose static TomcatServer tomcat;

  public record Meta(int n, LocalDate day) {}

  record Order(Meta meta, List<Meta> lines, ZonedDateTime at) {}

  interface Api {
    @RequestLine("POST /?v=1")
    @Headers("Content-Type: application/x-www-form-urlencoded")
    void form(Order order);

    @RequestLine("GET /")
    void query(Order order);

    @RequestLine("POST /")
    @Headers("Content-Type: application/x-www-form-urlencoded; charset=windows-1252")
    void legacy(@Param("prix €") String price);

    @RequestLine(value = "POST /", collectionFormat = CollectionFormat.SSV)
    void spaced(@Param("tags") List<String> tags);

    @RequestLine("POST /")
    void upload(
        @Param("note") String note,
        @Param("meta") Meta meta,
        @Param("all") List<Meta> all,
        @Param("doc") List<Object> docs);
  }

  @BeforeAll
  static void start() throws Exception {
    tomcat = new TomcatServer(folder);
  }

  static Stream<BodyCodec> jsonCodecs() {
    return Stream.of(new JacksonCodec(), new Jackson3Codec(), new GsonCodec(), new MoshiCodec());
  }

  private static Api api(BodyCodec json) {
    return tomcat.client(Api.class, Codecs.builder().add(json).discover().build());
  }

  @Test
  void aNestedFormAndAQueryGiveTheSameParameters() {
    Meta meta = new Meta(1, null);
    Order order = new Order(meta, List.of(meta), ZonedDateTime.parse("2023-12-18T02:57+08:00"));
    Map<String, List<String>> expected =
        Map.of(
            "meta.n",
            List.of("1"),
            "lines[0].n",
            List.of("1"),
            "at",
            List.of("2023-12-18T02:57:00+08:00"));

    api(new JacksonCodec()).form(order);
    assertThat(tomcat.last().parameters())
        .hasSize(4)
        .containsAllEntriesOf(expected)
        .containsEntry("v", List.of("1"));

    api(new JacksonCodec()).query(order);
    assertThat(tomcat.last().method()).isEqualTo("GET");
    assertThat(tomcat.last().parameters()).isEqualTo(expected);
  }

  @Test
  void aLegacyCharsetAndAJoinedListArrive() {
    api(new JacksonCodec()).legacy("5 €");
    assertThat(tomcat.last().parameters()).isEqualTo(Map.of("prix €", List.of("5 €")));

    api(new JacksonCodec()).spaced(List.of("one", "two"));
    assertThat(tomcat.last().parameters()).isEqualTo(Map.of("tags", List.of("one two")));
  }

  @ParameterizedTest
  @MethodSource("jsonCodecs")
  void anUploadIsTheSameWithEveryJsonLibrary(BodyCodec json) throws IOException {
    byte[] png = {(byte) 0x89, 'P', 0, '\r', '\n'};
    Path file = Files.write(folder.resolve("a.png"), png);
    Meta meta = new Meta(1, LocalDate.of(2024, 2, 29));
    String text = "{\"n\":1,\"day\":\"2024-02-29\"}";
    FormData formData = new FormData("image/gif", "é.gif", png);

    api(json)
        .upload(
            "é \"abc\"",
            meta,
            List.of(meta),
            List.of(file, formData, new ByteArrayInputStream(png)));

    assertThat(tomcat.last().parameters()).containsEntry("note", List.of("é \"abc\""));
    assertThat(tomcat.last().parts())
        .containsExactly(
            ParsedPart.text("note", "é \"abc\""),
            ParsedPart.typed("meta", null, "application/json", text.getBytes(UTF_8)),
            ParsedPart.typed("all", null, "application/json", ("[" + text + "]").getBytes(UTF_8)),
            ParsedPart.typed("doc", "a.png", "image/png", png),
            ParsedPart.typed("doc", "é.gif", "image/gif", png),
            ParsedPart.typed("doc", "doc", "application/octet-stream", png));
  }
}
