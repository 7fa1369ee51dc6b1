package dev.bodywork.examples.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CsvDocTest {
  private final Loopback server = new Loopback();
  private final String url = server.url();

  public record Sale(String product, int units) {}

  interface Sales {
    @RequestLine("POST /sales")
    @Headers("Content-Type: text/csv")
    void add(List<Sale> sales);

    @RequestLine("GET /sales")
    Stream<Sale> all();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theCodecIsDiscoveredAndWritesRows() {
    Sales sales = Feign.builder().addCapability(Codecs.discover()).target(Sales.class, url);
    sales.add(List.of(new Sale("tea, green", 3), new Sale("milk", 1)));

    assertThat(server.last().header("Content-Type")).isEqualTo("text/csv");
    assertThat(server.last().text()).isEqualTo("product,units\r\n\"tea, green\",3\r\nmilk,1\r\n");
  }

  @Test
  void rowsAreBoundByColumnName() {
    server.reply(200, "text/csv", "units,product\n3,tea\n");

    assertThat(client().all()).containsExactly(new Sale("tea", 3));
  }

  @Test
  void theCoreWordsTheError() {
    server.reply(200, "text/csv", "product,units\ntea,many\n");

    assertThatThrownBy(() -> client().all().toList())
        .isInstanceOf(DecodeException.class)
        .hasMessage(
            "Sales#all(): cannot read the 200 reply (text/csv) as Stream<Sale>: For input string: \"many\". It begins: product,units\\ntea,many\\n");
  }

  private Sales client() {
    return Feign.builder().addCapability(Codecs.discover()).target(Sales.class, url);
  }
}
