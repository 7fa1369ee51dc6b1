package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.AlwaysEncodeBody;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ArgumentsPageTest extends PageTest {
  record Address(String city) {}

  @AlwaysEncodeBody
  interface Orders {
    @RequestLine("POST /orders/{id}/ship")
    void ship(@Param("id") int id, Address to, @Param("express") boolean fast, String note);

    @RequestLine("POST /orders/flush")
    void flush();
  }

  @AlwaysEncodeBody
  interface OtherFormats {
    @RequestLine("POST /")
    @Headers("Content-Type: application/x-www-form-urlencoded")
    void form(Address to, int count);

    @RequestLine("POST /")
    void multipart(Address to, Path label);
  }

  @Test
  void argumentsBecomeOneJsonObject() {
    Orders orders = client(Orders.class);

    orders.ship(7, new Address("Oslo"), true, null);
    orders.flush();

    assertThat(server.requests())
        .extracting(request -> request.uri() + " " + request.text())
        .containsExactly(
            "/orders/7/ship {\"to\":{\"city\":\"Oslo\"},\"express\":true,\"note\":null}",
            "/orders/flush {}");
  }

  @Test
  void argumentsBecomeAForm() {
    client(OtherFormats.class).form(new Address("Oslo"), 2);

    assertThat(server.last().text()).isEqualTo("to.city=Oslo&count=2");
  }

  @Test
  void argumentsWithAFileBecomeMultipart() throws IOException {
    Path label = Files.writeString(folder.resolve("label.txt"), "fragile");

    client(OtherFormats.class).multipart(new Address("Oslo"), label);

    assertThat(server.last().header("Content-Type")).startsWith("multipart/form-data; boundary=");
    assertThat(server.last().text())
        .containsSubsequence(
            "name=\"to\"", "{\"city\":\"Oslo\"}", "filename=\"label.txt\"", "fragile");
  }
}
