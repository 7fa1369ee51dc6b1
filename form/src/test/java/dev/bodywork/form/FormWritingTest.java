package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import feign.CollectionFormat;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.codec.EncodeException;
import java.io.File;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormWritingTest extends FormClientTest {
  interface Fields {
    @RequestLine("POST /?v=1")
    void login(@Param("user") String user, @Param("pin") Integer pin);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM + "; charset=ISO-8859-1")
    void latin(@Param("a") String a);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM + "; charset=UTF-16")
    void wide(@Param("a") String a);

    @RequestLine("POST /")
    void exploded(@Param("tags") Object tags);

    @RequestLine(value = "POST /", collectionFormat = CollectionFormat.CSV)
    void csv(@Param("tags") Object tags);
  }

  record By(String user) {}

  record Line(String sku, List<Integer> sizes) {}

  record Order(By by, List<Line> lines) {}

  static class Base {
    private final String a = "1";
  }

  static class Bean extends Base {
    static String shared = "no";
    transient String cache = "no";
    private boolean on = true;

    public boolean isOn() {
      return on;
    }

    public int getComputed() {
      return 7;
    }
  }

  static class Node {
    Node next;
  }

  @Test
  void fieldsAreUrlencodedUnderOneContentType() {
    client(Fields.class).login("a b", 7);

    assertThat(server.last().text()).isEqualTo("user=a+b&pin=7");
    assertThat(server.last().headers("Content-Type")).containsExactly(FORM);
    assertThat(server.last().uri()).hasQuery("v=1");
  }

  @Test
  void aFormWithNothingInItIsAnEmptyBody() {
    client(Fields.class).login(null, null);

    assertThat(server.last().header("Content-Length")).isEqualTo("0");
    assertThat(server.last().uri()).hasQuery("v=1");
  }

  @Test
  void escapesAsTheUrlStandardSays() {
    assertThat(sent(map("k&=", List.of("x&y=z"), "s", "*-._~!'()+% é😀\r\n", "", "")))
        .isEqualTo("k%26%3D=x%26y%3Dz&s=*-._%7E%21%27%28%29%2B%25+%C3%A9%F0%9F%98%80%0D%0A&=");
  }

  /**
   * The JDK's encoder follows the same rules. The padding moves the text across the first array's
   * end.
   */
  @Test
  void escapesEveryCharacterWhereverItFalls() {
    String text =
        IntStream.range(0, 0x180).mapToObj(Character::toString).collect(Collectors.joining());
    Forms api = client(Forms.class);

    for (int padding = 0; padding < 4200; padding += 37) {
      api.post(map("pad", "x".repeat(padding), "é", text, "end", "ÿÿ"));

      assertThat(server.last().text())
          .isEqualTo(
              "pad=%s&%%C3%%A9=%s&end=%%C3%%BF%%C3%%BF",
              "x".repeat(padding), URLEncoder.encode(text, UTF_8));
    }
  }

  @Test
  void takesAnyIterableOrArrayForAList() {
    Fields api = client(Fields.class);
    Iterable<String> iterable = () -> List.of("one", "two").iterator();
    api.exploded(iterable);
    assertThat(server.last().text()).isEqualTo("tags=one&tags=two");
    api.csv(iterable);
    assertThat(server.last().text()).isEqualTo("tags=one%2Ctwo");
    api.csv(new int[] {1, 2});
    assertThat(server.last().text()).isEqualTo("tags=1%2C2");
  }

  @Test
  void refusesAnElementThatHoldsTheSeparator() {
    assertThatThrownBy(() -> client(Fields.class).csv(List.of("a,b", "c")))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Fields#csv(Object), parameter 1 \"tags\": an element holds the separator of"
                + " CollectionFormat.CSV, and would arrive as two. Use EXPLODED, or pass the joined text.");
  }

  @Test
  void writesInheritedFinalAndComputedProperties() {
    assertThat(sent(new Bean())).isEqualTo("a=1&on=true&computed=7");
  }

  @Test
  void takesAnyMap() {
    assertThat(sent(new TreeMap<>(Map.of(2, "b", 1, "a")))).isEqualTo("1=a&2=b");
  }

  @Test
  void nestsWithDotsOrBrackets() {
    Order order = new Order(new By("k"), List.of(new Line("s", List.of(1, 2))));

    assertThat(URLDecoder.decode(sent(order), UTF_8))
        .isEqualTo("by.user=k&lines[0].sku=s&lines[0].sizes=1&lines[0].sizes=2");
    String brackets = sent(FormCodec.builder().nesting(FormCodec.Nesting.BRACKETS), order);
    assertThat(URLDecoder.decode(brackets, UTF_8))
        .isEqualTo("by[user]=k&lines[0][sku]=s&lines[0][sizes]=1&lines[0][sizes]=2");
  }

  @Test
  void aNestedKeyCannotPoseAsAPath() {
    assertThat(sent(map("m", map("a.b", 1)))).isEqualTo("m%5Ba.b%5D=1");
    assertThatThrownBy(() -> sent(map("m", map("a][admin", 1))))
        .hasMessageEndingWith(
            "field \"m\": a name within it is empty or holds a bracket, and would arrive as another field.");
  }

  @Test
  void leavesOutWhatIsAbsent() {
    Object form =
        map(
            "a",
            Optional.of(1),
            "b",
            null,
            "c",
            Optional.empty(),
            "d",
            List.of(),
            "e",
            OptionalInt.of(2));

    assertThat(sent(form)).isEqualTo("a=1&e=2");
    assertThat(sent(FormCodec.builder().nullsAsEmpty(true), form)).isEqualTo("a=1&b=&e=2");
  }

  @Test
  void theNullOptionReachesParameters() {
    client(Fields.class, Codecs.of(FormCodec.builder().nullsAsEmpty(true).build()))
        .login("u", null);

    assertThat(server.last().text()).isEqualTo("user=u&pin=");
  }

  @Test
  void writesTheDeclaredCharsetOrRefuses() {
    Fields api = client(Fields.class);
    api.latin("é");

    assertThat(server.last().text()).isEqualTo("a=%E9");
    assertThat(server.last().header("Content-Type")).isEqualTo(FORM + "; charset=ISO-8859-1");
    assertThatThrownBy(() -> api.latin("€"))
        .hasMessage(
            "Fields#latin(String), parameter 1 \"a\": the character U+20AC cannot be written in ISO-8859-1.");
    assertThatThrownBy(() -> api.login("a\ud800", 1)).hasMessageContaining("U+D800");
    assertThatThrownBy(() -> api.wide("a")).hasMessageContaining("does not extend ASCII");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aCycleIsNamedAndASharedValueIsNone() {
    Node node = new Node();
    node.next = new Node();
    node.next.next = node;
    By shared = new By("k");

    assertThatThrownBy(() -> sent(node))
        .hasMessage(
            "Forms#post(Object), parameter 1 \"form\", field \"next.next\": it leads back to a value"
                + " that holds it, and a form cannot hold a cycle.");
    assertThat(sent(map("a", shared, "b", shared))).isEqualTo("a.user=k&b.user=k");
  }

  @Test
  void refusesWhatItWouldLose() {
    for (Object file : List.of(new byte[] {1}, Path.of("pom.xml"), List.of(new File("pom.xml")))) {
      assertThatThrownBy(() -> sent(map("f", file)))
          .hasMessageEndingWith("Send it as multipart/form-data.");
    }
    for (Object opaque : List.of(new Object(), Stream.of(1), new AtomicReference<>("a"))) {
      assertThatThrownBy(() -> sent(map("f", opaque)))
          .hasMessageContaining("has no properties and no format");
    }
    assertThatThrownBy(() -> sent(map(null, 1))).hasMessageContaining("a key of the map is null");
    assertThatThrownBy(() -> sent(List.of(1))).hasMessageContaining("no codec writes List");
    assertThat(server.requests()).isEmpty();
  }
}
