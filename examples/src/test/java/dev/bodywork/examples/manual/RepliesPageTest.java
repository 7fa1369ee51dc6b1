package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.bodywork.Codecs;
import dev.bodywork.ProblemDetails;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.FeignException;
import feign.Param;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RepliesPageTest extends PageTest {
  record Note(String title) {}

  record Refusal(String code) {}

  interface Notes {
    @RequestLine("GET /notes/{id}")
    Optional<Note> find(@Param("id") int id);

    @RequestLine("GET /notes/{id}/scan")
    Path scan(@Param("id") int id);
  }

  @Test
  void readsProblemDetails() {
    server.reply(
        403,
        "application/problem+json",
        """
        {"type":"/locked","title":"Locked","status":403,"detail":"Note 7 is locked.",
         "instance":"/notes/7","until":20270101}""");
    Codecs codecs = Codecs.discover();
    Notes notes = Feign.builder().addCapability(codecs).target(Notes.class, url);
    List<ProblemDetails> problems = new ArrayList<>();

    try {
      notes.find(7);
    } catch (FeignException e) {
      codecs.readError(e, ProblemDetails.class).ifPresent(problems::add);
    }

    ProblemDetails problem = problems.get(0);
    assertThat(problem.type()).isEqualTo("/locked");
    assertThat(problem.title()).hasValue("Locked");
    assertThat(problem.status()).hasValue(403);
    assertThat(problem.detail()).hasValue("Note 7 is locked.");
    assertThat(problem.instance()).hasValue("/notes/7");
    assertThat(problem.extensions()).isEqualTo(Map.of("until", 20270101));
  }

  @Test
  void aMemberOfTheWrongTypeIsAbsent() {
    server.reply(400, "application/problem+json", "{\"type\":1,\"status\":\"400\",\"title\":[]}");

    ProblemDetails problem = Codecs.discover().readError(failure(), ProblemDetails.class).get();

    assertThat(problem.type()).isEqualTo("about:blank");
    assertThat(problem.status()).isEmpty();
    assertThat(problem.title()).isEmpty();
    assertThat(problem.extensions()).isEmpty();
  }

  @Test
  void readsTheUsersErrorClassFromAGzipReply() throws IOException {
    byte[] body = Bytes.gzip("{\"code\":\"E7\"}");
    server.reply(400, "application/json", body, "Content-Encoding", "gzip");

    assertThat(Codecs.discover().readError(failure(), Refusal.class)).hasValue(new Refusal("E7"));
  }

  @Test
  void showsASignInPage() {
    server.reply(200, "text/html", "<html><title>Sign in</title></html>");

    assertThat(failure())
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Notes#find(int): cannot read the 200 reply (text/html) as Note: ")
        .hasMessageEndingWith("It begins: <html><title>Sign in</title></html>");
  }

  @Test
  void downloadsWithProgress() throws IOException {
    server.reply(200, "application/pdf", "%PDF");
    AtomicLong received = new AtomicLong();

    Codecs codecs =
        Codecs.builder()
            .discover()
            .downloadProgress(response -> (done, total) -> received.set(done))
            .build();

    Path file = Feign.builder().addCapability(codecs).target(Notes.class, url).scan(7);
    assertThat(Files.move(file, folder.resolve("scan.pdf"))).hasContent("%PDF");
    assertThat(received).hasValue(4);
  }

  private FeignException failure() {
    return catchThrowableOfType(FeignException.class, () -> client(Notes.class).find(7));
  }
}
