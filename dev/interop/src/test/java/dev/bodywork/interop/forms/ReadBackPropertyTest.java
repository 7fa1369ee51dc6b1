package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.form.FormCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.multipart.Part;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the names and contents, other parsers find the fields that were sent and no others. */
class ReadBackPropertyTest {
  private static final int ROUNDS = 200;
  private static final Codecs CODECS = Codecs.of(new FormCodec(), new MultipartCodec());
  private static final List<String> PIECES =
      List.of(
          "a",
          "Z",
          "7",
          " ",
          "&",
          "=",
          "+",
          "%",
          "%41",
          ";",
          ",",
          "\"",
          "'",
          "\r",
          "\n",
          "\r\n\r\n",
          "\t",
          "--",
          "\r\n--",
          "é",
          "中",
          "😀",
          "{x}",
          "[0]",
          ".",
          "/",
          "#",
          "?",
          "~",
          "*",
          "\"; filename=\"x",
          "; name=evil",
          "\r\nX-Evil: 1",
          "\\");

  @TempDir static Path folder;
  @AutoClose static TomcatServer tomcat;
  @AutoClose final Loopback server = new Loopback();

  interface Api {
    @RequestLine("POST /")
    void form(Map<String, List<String>> form);

    @RequestLine("GET /")
    void get(Map<String, List<String>> query);

    @RequestLine("GET /")
    void queryMap(@QueryMap Map<String, List<String>> query);

    @RequestLine("GET /?q={q}")
    void param(@Param("q") List<String> values);

    @RequestLine("POST /")
    void parts(List<Part> parts);

    @RequestLine("GET /")
    List<Part> reply();
  }

  @BeforeAll
  static void start() throws Exception {
    tomcat = new TomcatServer(folder);
  }

  private static String text(Random random, int least) {
    return random
        .ints(random.nextInt(least, 7), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  private static Map<String, List<String>> form(Random random, int shortestValue) {
    Map<String, List<String>> form = new LinkedHashMap<>();
    for (int i = random.nextInt(6); i > 0; i--) {
      String name = text(random, 1);
      form.put(
          name,
          Stream.generate(() -> text(random, shortestValue)).limit(random.nextInt(1, 4)).toList());
    }
    return form;
  }

  /** These parsers trim names, and Tomcat takes backslashes out of file names. */
  private static String name(Random random, boolean ofFile) {
    String middle = text(random, 0);
    return "n"
        + (ofFile ? middle.replace("\\", "") : middle)
        + (!ofFile && random.nextInt(5) == 0 ? "\\" : "n");
  }

  private static String asBrowsersSend(String name) {
    return name.replace("\"", "%22")
        .replace("\r", "%0D")
        .replace("\n", "%0A")
        .replaceAll("\\\\$", "%5C");
  }

  @Test
  void tomcatReadsAnyFormAndQuery() {
    Api api = tomcat.client(Api.class, CODECS);
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      Map<String, List<String>> form = form(random, 0);
      Map<String, List<String>> query = form(random, 1);
      List<String> values = List.of(text(random, 1), text(random, 1));

      api.form(form);
      assertThat(tomcat.last().parameters()).as("form, seed %s", seed).isEqualTo(form);
      api.get(query);
      assertThat(tomcat.last().parameters()).as("GET, seed %s", seed).isEqualTo(query);
      api.queryMap(query);
      assertThat(tomcat.last().parameters()).as("query map, seed %s", seed).isEqualTo(query);
      api.param(values);
      assertThat(tomcat.last().parameters())
          .as("parameter, seed %s", seed)
          .isEqualTo(Map.of("q", values));
    }
  }

  @Test
  void tomcatAndFileUploadReadAnyMultipart() throws IOException {
    Api toTomcat = tomcat.client(Api.class, CODECS);
    Api toLoopback = Feign.builder().addCapability(CODECS).target(Api.class, server.url());
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      List<Part> parts = new ArrayList<>();
      List<ParsedPart> expected = new ArrayList<>();
      for (int i = random.nextInt(1, 6); i > 0; i--) {
        addPart(random, parts, expected);
      }

      toTomcat.parts(parts);
      toLoopback.parts(parts);

      Received request = server.last();
      assertThat(tomcat.last().parts()).as("Tomcat, seed %s", seed).isEqualTo(expected);
      assertThat(CommonsUpload.parse(request)).as("fileupload2, seed %s", seed).isEqualTo(expected);
      assertThat(request.header("Content-Length")).isEqualTo("" + request.body().length);

      server.reply(200, request.header("Content-Type"), request.body());
      assertThat(toLoopback.reply())
          .as("our own reader, seed %s", seed)
          .map(part -> new String(part.read(byte[].class), ISO_8859_1))
          .isEqualTo(expected.stream().map(ParsedPart::bytes).toList());
      server.reply(204, null, "");
    }
  }

  private static void addPart(Random random, List<Part> parts, List<ParsedPart> expected)
      throws IOException {
    String name = name(random, false);
    if (random.nextBoolean()) {
      String text = text(random, 0);
      parts.add(Part.of(name, text));
      expected.add(ParsedPart.text(asBrowsersSend(name), text));
      return;
    }
    byte[] content = new byte[random.nextInt(1 << random.nextInt(18))];
    random.nextBytes(content);
    Object value =
        random.nextBoolean()
            ? content
            : Files.write(Files.createTempFile(folder, null, null), content);
    String fileName = name(random, true);
    parts.add(Part.of(name, value).withFileName(fileName).withMediaType(MediaType.OCTET_STREAM));
    expected.add(
        ParsedPart.typed(
            asBrowsersSend(name), asBrowsersSend(fileName), "application/octet-stream", content));
  }
}
