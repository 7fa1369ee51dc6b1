package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.UseCodecs;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import feign.codec.Encoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ExistingClientsPageTest extends PageTest {
  record Note(String title) {}

  interface Archive {
    @RequestLine("POST /notes") // as before
    void add(Note note);

    @UseCodecs
    @RequestLine("POST /scans") // multipart, streamed
    void upload(@Param("scan") Path scan);
  }

  @Test
  void oneMethodMoves() throws IOException {
    Encoder encoder = (body, type, template) -> template.body(body.toString());

    Archive archive =
        Feign.builder()
            .encoder(encoder)
            .addCapability(Codecs.builder().discover().optIn().build())
            .target(Archive.class, url);

    archive.add(new Note("a"));
    assertThat(server.last().text()).isEqualTo("Note[title=a]");

    archive.upload(Files.writeString(folder.resolve("a.txt"), "abc"));
    assertThat(server.last().text()).contains("name=\"scan\"; filename=\"a.txt\"", "abc");
  }
}
