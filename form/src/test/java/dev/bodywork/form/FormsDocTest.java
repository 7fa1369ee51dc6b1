package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The examples of docs/forms.md and docs/queries.md. */
class FormsDocTest extends FormClientTest {
  record Line(String sku, int count) {}

  record Order(@FormField("order_id") long id, LocalDate due, List<Line> lines) {}

  record Token(@FormField("access_token") String value, @FormField("expires_in") int seconds) {}

  record Filter(String text, Instant since, List<Integer> ids) {}

  interface Shop {
    @RequestLine("POST /login")
    Token login(@Param("user") String user, @Param("scope") List<String> scopes);

    @RequestLine("POST /orders")
    @Headers("Content-Type: application/x-www-form-urlencoded")
    void place(Order order);
  }

  interface Search {
    @RequestLine("GET /events?at={at}")
    void at(@Param("at") ZonedDateTime at);

    @RequestLine("GET /events")
    void find(Filter filter);

    @RequestLine("DELETE /events")
    void remove(@QueryMap Filter filter);
  }

  private final Order order = new Order(7, LocalDate.of(2024, 2, 29), List.of(new Line("a1", 2)));

  @Test
  void fieldsAndAReply() {
    server.reply(200, FORM, "access_token=abc&expires_in=3600");

    assertThat(client(Shop.class).login("Zoë K", List.of("read", "write")))
        .isEqualTo(new Token("abc", 3600));
    assertThat(server.last().text()).isEqualTo("user=Zo%C3%AB+K&scope=read&scope=write");
  }

  @Test
  void anObject() {
    client(Shop.class).place(order);

    assertThat(server.last().text())
        .isEqualTo("order_id=7&due=2024-02-29&lines%5B0%5D.sku=a1&lines%5B0%5D.count=2");
  }

  @Test
  void options() {
    FormCodec form =
        FormCodec.builder()
            .nesting(FormCodec.Nesting.BRACKETS)
            .format(LocalDate.class, DateTimeFormatter.BASIC_ISO_DATE::format)
            .build();
    Codecs codecs = Codecs.builder().add(form).discover().build();

    client(Shop.class, codecs).place(order);
    assertThat(URLDecoder.decode(server.last().text(), UTF_8))
        .isEqualTo("order_id=7&due=20240229&lines[0][sku]=a1&lines[0][count]=2");
  }

  @Test
  void queries() {
    Search search = client(Search.class);
    Filter filter = new Filter("50% off", null, List.of(1, 2));
    search.at(ZonedDateTime.parse("2023-12-18T02:57+08:00[Asia/Shanghai]"));
    search.find(filter);
    search.remove(filter);

    assertThat(server.requests())
        .map(request -> request.method() + " " + request.uri())
        .containsExactly(
            "GET /events?at=2023-12-18T02%3A57%3A00%2B08%3A00",
            "GET /events?text=50%25%20off&ids=1&ids=2",
            "DELETE /events?text=50%25%20off&ids=1&ids=2");
  }
}
