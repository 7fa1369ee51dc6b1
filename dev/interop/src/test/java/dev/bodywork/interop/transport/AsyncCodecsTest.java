package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.graphql.GraphQlException;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.multipart.Part;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.AsyncClient;
import feign.AsyncFeign;
import feign.Client;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every codec with {@code CompletableFuture}, on every transport, against an echo. */
class AsyncCodecsTest extends TransportTest {
  private static final Book BOOK = new Book("Émile & co", 3);

  @AutoClose final Loopback server = new Loopback();

  @AutoClose("shutdownNow")
  final ExecutorService executor = Executors.newCachedThreadPool();

  private volatile Received received;

  public record Book(String title, int copies) {}

  @XmlRootElement
  public static class Note {
    public String text;
  }

  interface Shop {
    @RequestLine("POST /")
    CompletableFuture<List<Book>> json(List<Book> books);

    @RequestLine("POST /")
    CompletableFuture<Stream<Book>> lazily(Stream<Book> books);

    @RequestLine("POST /")
    @Headers("Content-Type: application/xml")
    CompletableFuture<Note> xml(Note note);

    @RequestLine("POST /")
    CompletableFuture<Optional<Book>> form(
        @Param("title") String title, @Param("copies") int copies);

    @RequestLine("POST /")
    CompletableFuture<List<Part>> multipart(@Param("book") Book book, @Param("scan") Path scan);

    @Query
    CompletableFuture<List<Book>> getBooks(@Variable("authorId") int authorId);
  }

  @BeforeEach
  void echo() {
    server.handle(
        exchange -> {
          received = new Received(exchange);
          exchange.getResponseHeaders().add("Content-Type", received.header("Content-Type"));
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(received.body());
        });
  }

  static Stream<BodyCodec> jsonCodecs() {
    return Stream.of(new JacksonCodec(), new Jackson3Codec(), new GsonCodec(), new MoshiCodec());
  }

  @SuppressWarnings("deprecation") // The class that replaces it is not in Feign 13.6.
  private Shop shop(BodyCodec json) {
    Codecs codecs = Codecs.of(json, new JaxbCodec(), new FormCodec(), new MultipartCodec());
    Client transport = opened.client();
    String url = server.url();

    Shop shop =
        AsyncFeign.builder()
            .client(new AsyncClient.Default<>(transport, executor))
            .addCapability(codecs)
            .target(Shop.class, url);
    return shop;
  }

  @ParameterizedTest
  @MethodSource("jsonCodecs")
  void json(BodyCodec json) {
    assertThat(shop(json).json(List.of(BOOK)).join()).containsExactly(BOOK);
  }

  @ParameterizedTest
  @MethodSource("jsonCodecs")
  void lazyJsonBothWays(BodyCodec json) {
    List<Book> books = IntStream.range(0, 5000).mapToObj(i -> new Book("t", i)).toList();

    assertThat(shop(json).lazily(books.stream()).join().toList()).isEqualTo(books);
    assertThat(received.header("Transfer-Encoding")).isEqualTo("chunked");
  }

  @ParameterizedTest
  @MethodSource("jsonCodecs")
  void graphQl(BodyCodec json) {
    server.reply(
        200, "application/json", "{\"data\":{\"getBooks\":[{\"title\":\"t\",\"copies\":1}]}}");
    assertThat(shop(json).getBooks(7).join()).containsExactly(new Book("t", 1));
    assertThat(server.last().text()).contains("\"variables\":{\"authorId\":7}");

    server.reply(400, "application/json", "{\"errors\":[{\"message\":\"no such author\"}]}");
    assertThatThrownBy(shop(json).getBooks(8)::join)
        .hasCauseInstanceOf(GraphQlException.class)
        .hasMessageContaining("no such author");
  }

  @Test
  void xml() {
    Note note = new Note();
    note.text = "a < é";

    assertThat(shop(new JacksonCodec()).xml(note).join().text).isEqualTo("a < é");
  }

  @Test
  void form() {
    assertThat(shop(new JacksonCodec()).form(BOOK.title(), 3).join()).contains(BOOK);
    assertThat(received.text()).isEqualTo("title=%C3%89mile+%26+co&copies=3");
  }

  @Test
  void multipartWithAStreamedFile() throws IOException {
    byte[] scan = noise(2 * MIB);
    Path file = Files.write(folder.resolve("scan.png"), scan);

    List<Part> parts = shop(new JacksonCodec()).multipart(BOOK, file).join();

    assertThat(parts).hasSize(2);
    assertThat(parts.get(0).read(Book.class)).isEqualTo(BOOK);
    assertThat(parts.get(1).read(byte[].class)).isEqualTo(scan);
  }
}
