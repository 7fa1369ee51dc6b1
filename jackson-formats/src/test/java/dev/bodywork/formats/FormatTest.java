package dev.bodywork.formats;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;

/** A server, a client and the records that travel between them. */
abstract class FormatTest {
  static final LocalDate DAY = LocalDate.of(2024, 1, 2);
  static final Sale TEA = new Sale("tea, green", 3, new BigDecimal("1.50"), DAY);
  static final Sale MILK = new Sale("milk", 1, null, null);

  private static final Codecs DISCOVERED = Codecs.discover();

  @AutoClose final Loopback server = new Loopback();
  final Api api = client(DISCOVERED);

  record Sale(String product, int units, BigDecimal unitPrice, LocalDate day) {}

  record Basket(String owner, List<String> tags, List<Sale> sales, Optional<Integer> limit) {}

  interface Sales {
    @RequestLine("POST /sales")
    @Headers("Content-Type: text/csv")
    void add(Stream<Sale> sales);

    @RequestLine("GET /sales")
    @Headers("Accept: application/cbor")
    List<Sale> all();
  }

  interface Api extends Sales {
    @RequestLine("POST /")
    void send(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void sendAs(@Param("type") String type, Object body);

    @RequestLine("GET /")
    Sale sale();

    @RequestLine("GET /")
    Iterator<Sale> lazily();

    @RequestLine("GET /")
    Basket basket();

    @RequestLine("GET /")
    Map<String, Object> map();

    @RequestLine("GET /")
    List<Map<String, String>> maps();
  }

  Api client(Codecs codecs) {
    return client(codecs, Api.class);
  }

  <T> T client(Codecs codecs, Class<T> type) {
    return Feign.builder().addCapability(codecs).target(type, server.url());
  }

  /** Makes the last request's body the next reply. */
  void echo() {
    server.reply(200, server.last().header("Content-Type"), server.last().body());
  }
}
