package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.dataformat.csv.CsvReadFeature;

class CsvTest extends FormatTest {
  private static final String CSV = "text/csv";
  private static final String CLEAN =
      "product,units,unitPrice,day\r\n\"tea, green\",3,1.50,2024-01-02\r\nmilk,1,,\r\n";

  @Test
  void writesAHeaderAndARowForEachValue() {
    api.add(Stream.of(TEA, MILK));
    assertThat(server.last().text()).isEqualTo(CLEAN);

    api.sendAs(CSV, new Sale[] {TEA, MILK});
    assertThat(server.last().text()).isEqualTo(CLEAN);

    api.add(Stream.empty());
    assertThat(server.last().text()).isEqualTo("product,units,unitPrice,day\r\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF" + CLEAN,
        "\n\n" + CLEAN + ",,,\n  \n",
        "Sales of January\n\n" + CLEAN,
        "Product,,,\n\"Sales, by day\",,,\n,,,\n" + CLEAN,
        "sep=;\rproduct;units;unitPrice;day\rtea, green;3.0;1,50;2024-01-02\r;;;\rmilk;1;;",
        "product\tunits\tunitPrice\tday\ntea, green\t3\t1.50\t2024-01-02\nmilk\t1\t\t\n",
        "\"DAY\";\"Unit Price\";\"Units\";\"PRODUCT\"\n\"2024-01-02\";\"1.50\";\"3\";\"tea, green\"\n"
            + "\"\";\"\";\"\";\"\"\n\"\";\"\";\"1\";\"milk\"\n",
        ", product ,units,unit_price,day,note,,\n0,\"tea, green\", 3 ,1.50, 2024-01-02,x,,\n1,milk,1,,,\n"
      })
  void readsAFileAsSpreadsheetsSaveIt(String file) {
    server.reply(200, CSV, file);
    assertThat(api.all()).containsExactly(TEA, MILK);

    server.reply(200, CSV, ("\uFEFF" + file.replace("\uFEFF", "")).getBytes(UTF_16LE));
    assertThat(api.lazily()).toIterable().containsExactly(TEA, MILK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          tea,3/milk,1                     | no header: line 1 is "tea,3", and the columns wanted are [product,
          /product,Units,UNITS/            | line 2: two columns are named units
          product,uni                      | line 1: it ends within its header
          product,units,x;day;unitPrice    | line 1: the separator may be ',' or ';'
          product,units/"a/b",1/tea        | line 4: it has 1 cells, and the header has 2
          product,units/tea, green,3       | line 2: it has 3 cells, and the header has 2
          product,units//tea,many          | line 3: Cannot deserialize value of type `int` from String "many"
          product,units/tea,1.5            | line 2: Cannot deserialize value of type `int`
          product;units/tea;1.000          | line 2: Cannot deserialize value of type `int`
          product,day/tea,02.01.2024       | line 2: "02.01.2024" is not a valid LocalDate
          product,units/"tea,3/milk,1      | line 2: a quote is never closed
          product,units/"5" nail",3        | line 2: text follows a closing quote
          product;unitPrice/a;1,234        | line 2: "1,234" in unitPrice may have a decimal mark or
          product;unitPrice/a;1,5/b;1.234  | line 3: "1.234" in unitPrice may have a decimal mark or
          """)
  void namesTheLineAndTheCause(String file, String reason) {
    server.reply(200, CSV, file.replace('/', '\n'));

    assertThatThrownBy(api::all).isInstanceOf(DecodeException.class).hasMessageContaining(reason);
  }

  @Test
  void readsMapsByTheHeader() {
    for (String file :
        List.of("a,b\n1,\n", "Title\na,b\n1,\n", "Title;\n\na;b\n1;\n", "a\tb\t\n1\t\t\n")) {
      server.reply(200, CSV, file);
      assertThat(api.maps()).containsExactly(Map.of("a", "1", "b", ""));
    }
    server.reply(200, CSV, "a\nx\n");
    assertThat(api.maps()).containsExactly(Map.of("a", "x"));

    server.reply(200, CSV, "a\nx;y\n");
    assertThatThrownBy(api::maps).hasMessageContaining("line 1 may be a title above line 2");
  }

  @Test
  void readsOneColumnOfSeveralAndOneRow() {
    server.reply(200, CSV, "Report\nproduct\nmilk; fresh\n");
    assertThat(api.sale()).isEqualTo(new Sale("milk; fresh", 0, null, null));

    server.reply(200, CSV, CLEAN);
    assertThatThrownBy(api::sale).hasMessageContaining("more than one row");
  }

  @Test
  void followsTheMediaType() {
    api.sendAs("text/tab-separated-values; header=absent", List.of(MILK));

    assertThat(server.last().text()).isEqualTo("milk\t1\t\t\r\n");
    echo();
    assertThat(api.all()).containsExactly(MILK);
  }

  @Test
  @Timeout(60)
  void givesARowBeforeTheNextOneIsSent() {
    CompletableFuture<Void> taken = new CompletableFuture<>();
    server.handle(
        call -> {
          call.getResponseHeaders().add("Content-Type", CSV);
          call.sendResponseHeaders(200, 0);
          try (call) {
            call.getResponseBody().write("product,units\r\nmilk,1\r\n".getBytes(UTF_8));
            call.getResponseBody().flush();
            taken.join();
            call.getResponseBody().write("milk,1".getBytes(UTF_8));
          }
        });

    Iterator<Sale> rows = api.lazily();
    assertThat(rows.next()).isEqualTo(MILK);
    taken.complete(null);
    assertThat(rows).toIterable().containsExactly(MILK);
  }

  @Test
  void boundsEachRowOfALazyReply() {
    Api small = client(Codecs.builder().discover().limit(Limit.BODY_BYTES, 50_000).build());
    server.reply(
        200, CSV, "product,units\n" + "milk,1\n".repeat(20_000) + "\"" + "a".repeat(200_000));

    Iterator<Sale> rows = small.lazily();
    for (int i = 0; i < 20_000; i++) {
      assertThat(rows.next()).isEqualTo(MILK);
    }
    assertThatThrownBy(rows::next).hasMessageContaining("Limit.BODY_BYTES");
  }

  @Test
  void guardsFormulasOnlyIfAsked() {
    List<Sale> sales =
        Stream.of("=1+1", "+a", "-a", "@a", " =a", "a=b")
            .map(text -> new Sale(text, -1, new BigDecimal("-0.5"), null))
            .toList();
    api.sendAs(CSV, sales);
    echo();
    assertThat(api.all()).isEqualTo(sales);

    Codecs codecs = Codecs.builder().add(new CsvCodec().withFormulaGuard()).discover().build();
    client(codecs).sendAs(CSV, sales);
    echo();
    assertThat(api.all())
        .allMatch(sale -> sale.units() == -1 && sale.unitPrice().signum() < 0)
        .extracting(Sale::product)
        .containsExactly("'=1+1", "'+a", "'-a", "'@a", "' =a", "a=b");
    client(codecs).sendAs(CSV, Map.of("=a", 1));
    assertThat(server.last().text()).isEqualTo("\"'=a\"\r\n1\r\n");
  }

  @Test
  void refusesWhatACellCannotHold() {
    for (Object rows :
        List.of(
            new Basket("a", List.of("x;y"), null, Optional.empty()),
            Map.of("sale", TEA),
            List.of(Map.of("a", 1), Map.of("b", 2)),
            List.of("text"))) {
      assertThatThrownBy(() -> api.sendAs(CSV, rows)).isInstanceOf(EncodeException.class);
    }
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void followsTheUsersMapper() {
    CsvCodec own =
        new CsvCodec(
            CsvCodec.defaults()
                .propertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE)
                .enable(CsvReadFeature.TRIM_SPACES, CsvReadFeature.ALLOW_COMMENTS)
                .build());
    Api client = client(Codecs.of(own));
    server.reply(200, CSV, "PRODUCT,UNITS\n# a, b, c\n milk ,1\n");

    client.add(Stream.empty());

    assertThat(server.last().text()).isEqualTo("PRODUCT,UNITS,UNIT_PRICE,DAY\r\n");
    assertThat(client.all()).containsExactly(MILK);
  }
}
