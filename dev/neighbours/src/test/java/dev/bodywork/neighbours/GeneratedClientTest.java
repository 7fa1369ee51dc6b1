package dev.bodywork.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okhttp3.MultipartReader;
import okio.Buffer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shop.ApiClient;
import shop.api.ItemsApi;
import shop.model.ApiResponse;
import shop.model.Item;
import shop.model.State;

/** The client that openapi-generator makes from shop.yaml, unedited. */
class GeneratedClientTest {
  private static final String ITEM =
      """
      {"name":"Pen","note":null,"state":"sold-out","added_at":"2024-01-02T03:04:05Z","price":1.50}""";
  private static final OffsetDateTime NOON = OffsetDateTime.parse("2024-01-02T12:00:00+08:00");

  @AutoClose final Loopback server = new Loopback();
  @AutoClose final Warned warned = new Warned();
  @TempDir Path folder;

  @BeforeEach
  void answer() {
    server.handle(
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          boolean list = path.equals("/items") && exchange.getRequestMethod().equals("GET");
          byte[] body = (list ? "[" + ITEM + "]" : ITEM).getBytes(UTF_8);
          server.record(
              exchange, path.endsWith("gone") ? 404 : 200, "application/json", body, "ETag", "v1");
        });
  }

  @Test
  void worksAsBeforeUnderOptIn() throws IOException {
    File photo = Files.writeString(folder.resolve("pen.png"), "PNG").toFile();

    List<String> before = everyCall(client(builder -> builder), photo);
    List<String> sentBefore = Wire.of(server);
    List<String> after =
        everyCall(client(with(Codecs.builder().discover().optIn().build())), photo);

    assertThat(sentBefore).hasSameSizeAs(before);
    assertThat(after).isEqualTo(before);
    assertThat(Wire.of(server).subList(sentBefore.size(), 2 * sentBefore.size()))
        .isEqualTo(sentBefore);
    assertThat(warned.messages).isEmpty();
  }

  @Test
  void uploadsStreamOncePicked() throws IOException {
    byte[] bytes = new byte[3 << 20];
    new Random(1).nextBytes(bytes);
    File photo = Files.write(folder.resolve("pen.png"), bytes).toFile();
    String url = server.url();

    ApiClient generated = new ApiClient().setBasePath(url);
    generated
        .getFeignBuilder()
        .addCapability(
            Codecs.builder()
                .discover()
                .optIn(method -> method.getName().startsWith("upload"))
                .build());

    ApiResponse<Item> reply =
        generated.buildClient(ItemsApi.class).uploadPhotoWithHttpInfo("7", State.SOLD_OUT, photo);

    assertThat(parts(server.last())).containsExactly("sold-out".getBytes(UTF_8), bytes);
    assertThat(reply.getHeaders().get("etag")).containsExactly("v1");
    assertThat(reply.getData().getState()).isEqualTo(State.SOLD_OUT);

    Codecs small =
        Codecs.builder().discover().limit(Limit.BODY_BYTES, 1 << 20).optIn(method -> true).build();
    client(with(small)).uploadPhoto("7", null, photo);
    assertThat(parts(server.last())).as("a file past what memory may hold").containsExactly(bytes);
  }

  @Test
  void keepsItsValuesInTheDefaultMode() {
    ItemsApi api = client(with(Codecs.discover()));

    api.findItems(State.SOLD_OUT, List.of("a b"), null, null);
    ApiResponse<Item> added = api.addItemWithHttpInfo(new Item().note("n").state(State.IN_STOCK));
    Item read = api.getItem("7", null);

    assertThat(server.requests().get(0).uri()).hasToString("/items?state=sold-out&tag=a%20b");
    assertThat(server.requests().get(1).text())
        .contains("\"note\":\"n\"", "\"state\":\"in-stock\"");
    assertThat(added.getStatusCode()).isEqualTo(200);
    assertThat(added.getData()).isEqualTo(read);
    assertThat(read.getNote_JsonNullable().isPresent()).isTrue();
    assertThat(warned.messages)
        .singleElement()
        .asString()
        .contains("ApiResponseDecoder", "optIn()");
  }

  private static List<String> everyCall(ItemsApi api, File photo) {
    Item item = new Item().name("Pen").note(null).state(State.SOLD_OUT).addedAt(NOON);
    ItemsApi.FindItemsQueryParams query =
        new ItemsApi.FindItemsQueryParams().since(NOON).text("50% & more").tag(List.of("a b"));
    return Stream.<Callable<?>>of(
            () -> api.findItems(State.SOLD_OUT, List.of("a b", "%41"), NOON, ""),
            () -> api.findItems(query),
            () -> api.addItem(item),
            () -> api.changeItem("7", item),
            () -> api.getItem("a/b", "trace"),
            () -> api.getItem("gone", null),
            () -> api.getItemWithHttpInfo("7", null).getData(),
            () -> api.renameItem("7", "Q&A", State.IN_STOCK),
            () -> api.uploadPhoto("7", State.IN_STOCK, photo),
            () -> api.deleteItemWithHttpInfo("7").getStatusCode())
        .map(Wire::outcome)
        .toList();
  }

  private static List<byte[]> parts(Received request) throws IOException {
    String boundary = request.header("Content-Type").replaceAll(".*boundary=", "");
    List<byte[]> parts = new ArrayList<>();
    try (MultipartReader reader =
        new MultipartReader(new Buffer().write(request.body()), boundary)) {
      for (MultipartReader.Part part = reader.nextPart(); part != null; part = reader.nextPart()) {
        parts.add(part.body().readByteArray());
      }
    }
    return parts;
  }

  private static UnaryOperator<Feign.Builder> with(Codecs codecs) {
    return builder -> builder.addCapability(codecs);
  }

  private ItemsApi client(UnaryOperator<Feign.Builder> change) {
    ApiClient generated = new ApiClient().setBasePath(server.url());
    return generated
        .setFeignBuilder(change.apply(generated.getFeignBuilder()))
        .buildClient(ItemsApi.class);
  }
}
