package dev.bodywork.interop.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.GraphQlResult;
import dev.bodywork.graphql.GraphQlSchema;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.interop.graphql.EngineTest.Genre;
import dev.bodywork.jackson.JacksonCodec;
import feign.Feign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of docs/graphql.md. */
class GraphQlDocTest {
  @AutoClose final Engine engine = new Engine();
  final Codecs codecs = Codecs.builder().add(new JacksonCodec()).discover().build();

  record Author(String name) {}

  record Book(String id, String title, Author author) {}

  interface Library {
    @Query
    List<Book> getBooks(@Variable("authorId") int authorId, @Variable("limit") Integer limit);
  }

  record BookInput(String title, Genre genre, Optional<String> note) {}

  record Shelf(Book first, Book second) {}

  interface More {
    @Query(field = "book", selection = "id title(upper: $upper)")
    Optional<Book> find(
        @Variable(value = "id", type = "ID") long id, @Variable("upper") boolean upper);

    @Mutation(omit = "author")
    Book addBook(@Variable("book") BookInput book);

    @Query(
        """
        query ($a: ID!, $b: ID!) {
          first: book(id: $a) { ...Cover }
          second: book(id: $b) { ...Cover }
        }
        fragment Cover on Book { id title }""")
    Shelf shelf(@Variable("a") String a, @Variable("b") String b);

    @Query(field = "book", selection = "title rating")
    GraphQlResult<Map<String, Object>> rated(@Variable(value = "id", type = "ID") String id);

    @Mutation
    boolean upload(@Variable("file") Path file, @Variable("caption") String caption);
  }

  @GraphQlSchema("schema.graphqls")
  interface Checked {
    @Query
    Book book(@Variable("id") long id);
  }

  @Test
  void sendsWhatThePageShows(@TempDir Path folder) throws IOException {
    Feign.Builder builder = Feign.builder().addCapability(codecs);
    assertThat(builder.target(Library.class, engine.url()).getBooks(7, 2)).hasSize(2);
    assertThat(engine.document())
        .isEqualTo(
            "query getBooks($authorId: Int!, $limit: Int!) { getBooks(authorId: $authorId, limit: $limit) { id title author { name } } }");

    builder.target(Checked.class, engine.url()).book(1);
    assertThat(engine.document()).startsWith("query book($id: ID!)");

    More more = builder.target(More.class, engine.url());
    assertThat(more.find(1, true)).contains(new Book("1", "EMMA", null));
    assertThat(more.addBook(new BookInput("T", Genre.NOVEL, null)).author()).isNull();
    assertThat(more.shelf("1", "2").second().id()).isEqualTo("2");
    assertThat(more.rated("1").errors().get(0).path()).containsExactly("book", "rating");

    more.upload(Files.writeString(folder.resolve("notes.txt"), "Hello"), "Notes");
    assertThat(engine.document())
        .isEqualTo(
            "mutation upload($file: Upload!, $caption: String!) { upload(file: $file, caption: $caption) }");
  }
}
