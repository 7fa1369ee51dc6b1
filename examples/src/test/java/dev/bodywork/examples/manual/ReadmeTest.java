package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import feign.Feign;
import feign.Param;
import feign.RequestLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadmeTest extends PageTest {
  record Meta(String title) {}

  record Receipt(int id) {}

  record Event(String kind) {}

  record Book(String title) {}

  interface Docs {
    @RequestLine("POST /documents") // multipart, streamed
    Receipt upload(@Param("meta") Meta meta, @Param("file") Path file);

    @RequestLine("GET /events") // decoded lazily
    Stream<Event> events();

    @Query // GraphQL
    List<Book> getBooks(@Variable("authorId") int authorId);
  }

  @Test
  void oneLineServesAllThreeMethods() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "abc");

    Docs docs = Feign.builder().addCapability(Codecs.discover()).target(Docs.class, url);

    server.reply(200, "application/json", "{\"id\":7}");
    assertThat(docs.upload(new Meta("Notes"), file)).isEqualTo(new Receipt(7));
    assertThat(server.last().text()).contains("{\"title\":\"Notes\"}", "filename=\"a.txt\"");

    server.reply(200, "application/x-ndjson", "{\"kind\":\"a\"}\n{\"kind\":\"b\"}\n");
    assertThat(docs.events()).containsExactly(new Event("a"), new Event("b"));

    server.reply(200, "application/json", "{\"data\":{\"getBooks\":[{\"title\":\"Emma\"}]}}");
    assertThat(docs.getBooks(3)).containsExactly(new Book("Emma"));
    assertThat(server.last().text()).contains("\"variables\":{\"authorId\":3}");
  }
}
