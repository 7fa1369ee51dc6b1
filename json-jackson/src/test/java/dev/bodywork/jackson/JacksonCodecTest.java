package dev.bodywork.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JacksonCodecTest {
  record Book(String title, LocalDate published, double price, String note) {}

  interface Books {
    @RequestLine("POST /books")
    Stream<Book> addAll(Stream<Book> books);
  }

  private static final Book BOOK = new Book("é<😀", LocalDate.of(1965, 8, 1), 9.5, null);
  private static final String JSON =
      "{\"title\":\"é<😀\",\"published\":\"1965-08-01\",\"price\":9.5}";

  private final Loopback server = new Loopback();
  private final Books books =
      Feign.builder().addCapability(Codecs.discover()).target(Books.class, server.url());

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void streamsBothWays() {
    String array = "[" + JSON + ",null," + JSON + "]";
    server.reply(200, "application/json", array);

    assertThat(books.addAll(Stream.of(BOOK, null, BOOK))).containsExactly(BOOK, null, BOOK);
    assertThat(server.last().text()).isEqualTo(array);
  }
}
