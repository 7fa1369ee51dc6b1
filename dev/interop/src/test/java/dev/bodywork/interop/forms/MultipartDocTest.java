package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.multipart.Part;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/multipart.md. */
class MultipartDocTest {
  @AutoClose final Loopback server = new Loopback();
  @TempDir Path folder;

  record Meta(String title) {}

  interface Docs {
    @RequestLine("POST /documents")
    void upload(@Param("note") String note, @Param("meta") Meta meta, @Param("file") Path file);
  }

  interface Archive {
    @RequestLine("POST /archive")
    @Headers("Content-Type: multipart/related; type=\"application/json\"")
    void store(List<Part> parts);
  }

  record Export(Meta meta, int pages, Path file) {}

  interface Exports {
    @RequestLine("GET /export")
    Export export();

    @RequestLine("GET /export")
    Stream<Part> parts();
  }

  private <T> T client(Class<T> api) {
    Codecs codecs = Codecs.builder().add(new JacksonCodec()).discover().build();
    return Feign.builder().addCapability(codecs).target(api, server.url());
  }

  private String received() {
    return server
        .last()
        .text()
        .replaceAll("(?<=--|boundary=)[A-Za-z0-9]{16}", "B")
        .replace("\r\n", "\n");
  }

  @Test
  void uploadAndReadBack() throws IOException {
    client(Docs.class)
        .upload("draft", new Meta("Plan"), Files.writeString(folder.resolve("plan.txt"), "hello"));

    assertThat(received())
        .isEqualTo(
            """
            --B
            Content-Disposition: form-data; name="note"

            draft
            --B
            Content-Disposition: form-data; name="meta"
            Content-Type: application/json

            {"title":"Plan"}
            --B
            Content-Disposition: form-data; name="file"; filename="plan.txt"
            Content-Type: text/plain

            hello
            --B--
            """);

    server.reply(200, server.last().header("Content-Type"), server.last().body());
    Exports exports = client(Exports.class);
    Export export = exports.export();
    assertThat(export.meta()).isEqualTo(new Meta("Plan"));
    assertThat(export.file()).hasContent("hello");
    Files.delete(export.file());

    List<Path> saved = new ArrayList<>();
    try (Stream<Part> parts = exports.parts()) {
      parts
          .filter(part -> part.fileName().isPresent())
          .forEach(part -> saved.add(part.read(Path.class)));
    }

    assertThat(saved).singleElement().satisfies(file -> assertThat(file).hasContent("hello"));
    Files.delete(saved.get(0));
  }

  @Test
  void parts() {
    Archive archive = client(Archive.class);
    byte[] png = {'x'};

    Part meta = Part.of(new Meta("Scan")).withHeader("Content-ID", "<meta>");
    Part scan = Part.of(png).withFileName("scan.png").withHeader("Content-ID", "<scan>");
    archive.store(List.of(meta, scan));

    assertThat(received())
        .isEqualTo(
            """
            --B
            Content-Type: application/json
            Content-ID: <meta>

            {"title":"Scan"}
            --B
            Content-Disposition: attachment; filename="scan.png"
            Content-Type: image/png
            Content-ID: <scan>

            x
            --B--
            """);
  }
}
