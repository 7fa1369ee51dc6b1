package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class RequestsPageTest extends PageTest {
  record Note(String title, int pageCount) {}

  interface Notes {
    @RequestLine("POST /notes")
    void create(Note note);

    @RequestLine("POST /notes")
    @Headers("Content-Type: application/x-www-form-urlencoded")
    void createAsForm(Note note);

    @RequestLine("GET /notes")
    void search(Note example);

    @RequestLine("PUT /notes/{id}/scan")
    void attach(@Param("id") int id, Path scan);
  }

  private final Note note = new Note("Q&A", 2);

  @Test
  void routesByTypeAndVerb() throws IOException {
    Notes notes = client(Notes.class);

    notes.create(note);
    notes.createAsForm(note);
    notes.search(note);
    notes.attach(7, Files.writeString(folder.resolve("scan.pdf"), "%PDF"));

    assertThat(server.requests())
        .extracting(
            r -> r.method() + " " + r.uri() + " " + r.header("Content-Type") + " " + r.text())
        .containsExactly(
            "POST /notes application/json {\"title\":\"Q&A\",\"pageCount\":2}",
            "POST /notes application/x-www-form-urlencoded title=Q%26A&pageCount=2",
            "GET /notes?title=Q%26A&pageCount=2 null ",
            "PUT /notes/7/scan application/pdf %PDF");
  }

  @Test
  void namesAMissingFile() {
    assertThatThrownBy(() -> client(Notes.class).attach(7, Path.of("scan.pdf")))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Notes#attach(int,Path), parameter 2 \"scan\": the file scan.pdf does not exist.");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void anAddedCodecReplacesTheDiscoveredOne() {
    ObjectMapper mapper =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    Codecs codecs = Codecs.builder().add(new JacksonCodec(mapper)).discover().build();

    Feign.builder().addCapability(codecs).target(Notes.class, url).create(note);
    assertThat(server.last().text()).isEqualTo("{\"title\":\"Q&A\",\"page_count\":2}");
  }

  @Test
  void aCodecWorksAlone() {
    JacksonCodec codec = new JacksonCodec();
    Notes notes = Feign.builder().encoder(codec).decoder(codec).target(Notes.class, url);

    notes.create(note);
    assertThat(server.last().text()).isEqualTo("{\"title\":\"Q&A\",\"pageCount\":2}");
  }
}
