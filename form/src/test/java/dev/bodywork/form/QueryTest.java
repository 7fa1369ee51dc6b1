package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import feign.AsyncFeign;
import feign.CollectionFormat;
import feign.Contract;
import feign.Feign;
import feign.HeaderMap;
import feign.MethodMetadata;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URLDecoder;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueryTest extends FormClientTest {
  private static final List<String> AWKWARD =
      List.of("%41", "100%", "a,b", "a&b=c", "a+b c", "{x}", "a/b?c#d", " ", "é😀", "%2F", "*~;");

  record Search(@FormField("q") String text, Date since, List<Integer> ids, Page page) {}

  record Page(int size) {}

  static final class Opaque {}

  public static final class Millis implements Param.Expander {
    @Override
    public String expand(Object value) {
      return "t" + ((Date) value).getTime();
    }
  }

  interface Api {
    @RequestLine("GET /?q={q}")
    void param(@Param("q") Object q);

    @RequestLine(value = "GET /?q={q}", collectionFormat = CollectionFormat.PIPES)
    void pipes(@Param("q") Object q);

    @RequestLine("GET /?q={q}")
    void expanded(@Param(value = "q", expander = Millis.class) Date q);

    @RequestLine("GET /?q={q}")
    void encoded(@Param(value = "q", encoded = true) String q);

    @RequestLine("GET /{id}")
    void path(@Param("id") Object id);

    @RequestLine("GET /?v=1")
    void queryMap(@QueryMap Object query);

    @RequestLine("GET /?v=1")
    void object(Object query);

    @RequestLine(value = "GET /", collectionFormat = CollectionFormat.CSV)
    void csv(@QueryMap Object query);

    @RequestLine("GET /")
    void headers(@HeaderMap Page headers);

    @RequestLine("POST /?q={q}")
    void upload(@Param("q") Object q, InputStream body);
  }

  interface Later {
    @RequestLine("GET /?q={q}")
    CompletableFuture<Void> param(@Param("q") Date q);
  }

  private String query() {
    return server.last().uri().getRawQuery();
  }

  private List<String> decoded() {
    return Stream.of(query().split("&")).map(pair -> URLDecoder.decode(pair, UTF_8)).toList();
  }

  @Test
  void textStaysTextOnEveryRoute() {
    Api api = client(Api.class);
    for (String text : AWKWARD) {
      api.param(text);
      assertThat(decoded()).containsExactly("q=" + text);
      api.param(List.of(text, text));
      assertThat(decoded()).containsExactly("q=" + text, "q=" + text);
      api.queryMap(Map.of(text, text));
      assertThat(decoded()).containsExactly("v=1", text + "=" + text);
      api.object(Map.of(text, List.of(text, "z")));
      assertThat(decoded()).containsExactly("v=1", text + "=" + text, text + "=z");
    }
  }

  @Test
  void anObjectOnAGetBecomesTheQuery() {
    Search search = new Search("a b", new Date(0), List.of(1, 2), new Page(5));
    String expected = "v=1&q=a%20b&since=1970-01-01T00%3A00%3A00Z&ids=1&ids=2&page.size=5";

    client(Api.class).object(search);
    assertThat(query()).isEqualTo(expected);
    assertThat(server.last().method()).isEqualTo("GET");
    assertThat(server.last().body()).isEmpty();

    client(Api.class).queryMap(search);
    assertThat(query()).isEqualTo(expected);
  }

  @Test
  void parametersFollowTheScalarRules() {
    Api api = client(Api.class);

    api.param(ZonedDateTime.parse("2023-12-18T02:57+08:00[Asia/Shanghai]"));
    assertThat(query()).isEqualTo("q=2023-12-18T02%3A57%3A00%2B08%3A00");
    api.param(new double[] {1e10, 2});
    assertThat(query()).isEqualTo("q=10000000000&q=2.0");
    api.pipes(new String[] {"a", "b"});
    assertThat(query()).isEqualTo("q=a%7Cb");
    api.param(Optional.of(new Date(0)));
    assertThat(decoded()).containsExactly("q=1970-01-01T00:00:00Z");
    api.csv(Map.of("q", List.of(1, 2)));
    assertThat(query()).isEqualTo("q=1%2C2");
  }

  @Test
  void whatIsAbsentIsLeftOutAndEmptyTextIsKept() {
    Api api = client(Api.class);
    for (Object absent : Arrays.asList(null, Optional.empty(), List.of(), new int[0])) {
      api.param(absent);
      assertThat(query()).isNull();
      api.queryMap(map("q", absent));
      assertThat(query()).isEqualTo("v=1");
    }
    api.queryMap(null);
    assertThat(query()).isEqualTo("v=1");
    api.param("");
    assertThat(query()).isEqualTo("q");
    api.queryMap(Map.of("q", ""));
    assertThat(query()).isEqualTo("v=1&q");
    api.object(Map.of("q", ""));
    assertThat(query()).isEqualTo("v=1&q");
  }

  @Test
  void whatFeignWouldLoseIsRefused() {
    Api api = client(Api.class);
    List<String> withEmpty = List.of("a", "");

    assertThatThrownBy(() -> api.param(withEmpty))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#param(Object), parameter 1 \"q\": the list holds an empty value, which Feign drops from a query.");
    assertThatThrownBy(() -> api.queryMap(Map.of("q", withEmpty)))
        .hasMessageContaining("Feign drops");
    assertThatThrownBy(() -> api.object(Map.of("q", withEmpty)))
        .hasMessageContaining("Feign drops");
    assertThatThrownBy(() -> api.pipes(List.of("a|b"))).hasMessageContaining("holds the separator");
    assertThatThrownBy(() -> api.param(new Opaque()))
        .hasMessageContaining("has no text for a query");
    assertThatThrownBy(() -> api.param(new byte[1]))
        .hasMessageContaining("has no text for a query");
    assertThatThrownBy(() -> api.param("\ud800")).hasMessageContaining("U+D800");
    assertThatThrownBy(() -> api.queryMap(new Search("\ud800", null, null, null)))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#queryMap(Object), parameter 1, field \"q\": the character U+D800 cannot be written in UTF-8.");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aRefusedQueryStillClosesTheBody() {
    AtomicBoolean closed = new AtomicBoolean();
    InputStream body =
        new ByteArrayInputStream(new byte[1]) {
          @Override
          public void close() {
            closed.set(true);
          }
        };

    assertThatThrownBy(() -> client(Api.class).upload(new Opaque(), body))
        .isInstanceOf(EncodeException.class);
    assertThat(closed).isTrue();
  }

  @Test
  void expandersPathsAndHeaderMapsAreLeftToFeign() {
    Api api = client(Api.class);

    api.expanded(new Date(5));
    assertThat(query()).isEqualTo("q=t5");
    api.encoded("a%20b");
    assertThat(query()).isEqualTo("q=a%20b");
    api.path("a%20b");
    assertThat(server.last().uri().getRawPath()).isEqualTo("/a%20b");
    api.headers(new Page(3));
    assertThat(server.last().header("size")).isEqualTo("3");
  }

  @Test
  void aContractThatConvertsLeavesUsThePathToo() {
    Contract converting =
        target -> {
          List<MethodMetadata> methods = new Contract.Default().parseAndValidateMetadata(target);
          methods.forEach(method -> method.indexToExpander(Map.of()));
          return methods;
        };
    Feign.builder()
        .contract(converting)
        .addCapability(Codecs.discover())
        .target(Api.class, server.url())
        .path(new Date(0));

    assertThat(server.last().uri()).hasPath("/1970-01-01T00:00:00Z");
  }

  @Test
  void theUsersQueryMapEncoderPicksTheFields() {
    Feign.builder()
        .queryMapEncoder(object -> Map.of("own", new Date(0)))
        .addCapability(Codecs.discover())
        .target(Api.class, server.url())
        .queryMap(new Page(1));

    assertThat(decoded()).containsExactly("v=1", "own=1970-01-01T00:00:00Z");
  }

  @Test
  void theUsersQueryMapEncoderMayWriteTheSeparator() {
    Feign.builder()
        .queryMapEncoder(object -> Map.of("sort", List.of("a,ASC", "b,DESC")))
        .addCapability(Codecs.discover())
        .target(Api.class, server.url())
        .csv(new Page(1));

    assertThat(decoded()).containsExactly("sort=a,ASC,b,DESC");
  }

  @Test
  void aRegisteredFormatServesAnAsyncClient() {
    FormCodec form = FormCodec.builder().format(Date.class, date -> "d" + date.getTime()).build();
    AsyncFeign.builder()
        .addCapability(Codecs.of(form))
        .target(Later.class, server.url())
        .param(new Date(7))
        .join();

    assertThat(query()).isEqualTo("q=d7");
  }

  static final class Renamed {
    @Param("page_size")
    final int pageSize = 3;

    @Param("order_by")
    public String getOrder() {
      return "name";
    }
  }

  @Test
  void feignsParamRenamesAProperty() {
    withCodecs(Api.class).queryMap(new Renamed());

    assertThat(server.last().uri().getRawQuery()).isEqualTo("v=1&page_size=3&order_by=name");
  }

  interface Finder<K> {
    @RequestLine("GET /?key={key}")
    void find(@Param("key") K key);
  }

  interface TextFinder extends Finder<String> {
    @Override
    @RequestLine("GET /?text={text}")
    void find(@Param("text") String text);
  }

  @Test
  void rulesHoldForARedeclaredMethodCalledThroughItsParent() {
    Finder<String> finder = withCodecs(TextFinder.class);

    finder.find("%41");

    assertThat(server.last().uri().getRawQuery()).isEqualTo("text=%2541");
  }

  private <T> T withCodecs(Class<T> type) {
    return Feign.builder().addCapability(Codecs.of(new FormCodec())).target(type, server.url());
  }
}
