package dev.bodywork.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DerivedDocumentTest {
  @AutoClose final Loopback server = new Loopback();
  final Api api = Feign.builder().addCapability(Codecs.discover()).target(Api.class, server.url());

  enum Size {
    SMALL {}
  }

  record Isbn(@JsonValue String text) {}

  record Page<T>(List<Edge<T>> edges, int total) {}

  record Edge<T>(Optional<? extends T> node) {}

  static class Base {
    static int instances;
    public String id;
  }

  static class Item extends Base {
    @JsonProperty("display_name")
    String name;

    @JsonIgnore String local;
    transient String cached;
    public Isbn isbn;
    public Size[] sizes;
    public Map<String, Item> free;
    public JsonNode tree;
    public byte[] cover;

    public String getComputed() {
      return name;
    }
  }

  record Pair(Base left, Base right) {}

  interface Api {
    @Query
    Page<Item> items();

    @Query
    Pair pair();

    @Query("query Book { a } query book { b }")
    Object book();

    @Query("query Shelf { a } query book { b }")
    Object shelf();

    @Query(selection = "{ ... on Item { id } }")
    Item braced();

    @Query
    void types(short a, double b, char c, UUID d, Instant e, BigDecimal f, Size g, Isbn h);

    @Query
    void given(@Variable(type = "[ID]") List<String> a, @Variable(type = "Base64") byte[] b);

    @Mutation
    void save(@Variable(type = "Json") Object value);
  }

  @Test
  void selectsWhatJsonWouldBind() throws IOException {
    api.items();
    assertThat(sent("query"))
        .isEqualTo(
            "query items { items { edges { node { id display_name isbn sizes free tree cover } } total } }");
  }

  @Test
  void aTypeMayOccurTwiceWithoutBeingACycle() throws IOException {
    api.pair();
    assertThat(sent("query")).isEqualTo("query pair { pair { left { id } right { id } } }");
  }

  @Test
  void anOperationOfTheMethodsVeryNameComesBeforeOneInAnotherCase() throws IOException {
    api.book();
    assertThat(sent("operationName")).isEqualTo("book");
    api.shelf();
    assertThat(sent("operationName")).isEqualTo("Shelf");
  }

  @Test
  void aSelectionMayHaveItsBraces() throws IOException {
    api.braced();
    assertThat(sent("query")).isEqualTo("query braced { braced { ... on Item { id } } }");
  }

  @Test
  void namesTheTypesOfVariables() throws IOException {
    api.types((short) 1, 2, 'c', new UUID(0, 0), Instant.EPOCH, null, Size.SMALL, new Isbn("i"));
    assertThat(sent("query"))
        .startsWith(
            "query types($a: Int!, $b: Float!, $c: String!, $d: ID!, $e: DateTime!, $f: BigDecimal, $g: Size!, $h: Isbn!)");
    assertThat(server.last().text())
        .endsWith("\"e\":\"1970-01-01T00:00:00Z\",\"g\":\"SMALL\",\"h\":\"i\"}}");
  }

  @Test
  void bytesOfAnotherTypeThanUploadAreBase64() throws IOException {
    api.given(List.of(), new byte[] {1, 2, 3});
    assertThat(sent("query")).startsWith("query given($a: [ID]!, $b: Base64!)");
    assertThat(server.last().text()).endsWith("{\"a\":[],\"b\":\"AQID\"}}");
  }

  @Test
  void refusesACyclicValue() {
    Map<String, Object> map = new HashMap<>();
    map.put("one", map);
    map.put("two", List.of(map));

    assertThatThrownBy(() -> api.save(map))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Api#save(Object), parameter 1 \"value\": it is cyclic, or ")
        .hasMessageContaining("Limit.DEPTH");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aFileWithinAValueNeedsMultipartToo() {
    AtomicBoolean closed = new AtomicBoolean();
    InputStream in =
        new ByteArrayInputStream(new byte[1]) {
          @Override
          public void close() {
            closed.set(true);
          }
        };

    assertThatThrownBy(() -> api.save(Map.of("file", in)))
        .hasMessage(
            "Api#save(Object), parameter 1 \"value\": a file needs multipart. Add bodywork-multipart.");
    assertThat(closed).isTrue();
  }

  private String sent(String member) throws IOException {
    return new ObjectMapper().readTree(server.last().body()).get(member).asText();
  }
}
