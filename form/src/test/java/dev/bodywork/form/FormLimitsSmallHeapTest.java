package dev.bodywork.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("small-heap")
@Timeout(60)
class FormLimitsSmallHeapTest extends FormClientTest {
  record Node(Node a, List<Node> list) {}

  interface Api {
    @RequestLine("GET /")
    Map<String, Object> untyped();

    @RequestLine("GET /")
    Node node();
  }

  private static String fields(int count, IntFunction<String> field) {
    return IntStream.range(0, count).mapToObj(field).collect(Collectors.joining("&"));
  }

  private void assertRefused(String body, Limit limit) {
    server.reply(200, FORM, body);
    assertThatThrownBy(client(Api.class)::untyped)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("limit(Limit." + limit + ", n)");
  }

  @Test
  void fieldsUpToTheLimitAreRead() {
    server.reply(200, FORM, fields(100_000, i -> "k" + i + "=v"));
    assertThat(client(Api.class).untyped()).hasSize(100_000);

    assertRefused("a&".repeat(2_000_000), Limit.FORM_FIELDS);
  }

  @Test
  void aLargeIndexIsRefused() {
    assertRefused("a[999999999]=1", Limit.LIST_INDEX);
    assertRefused("a[" + "9".repeat(1000) + "]=1", Limit.LIST_INDEX);
    assertRefused(fields(10_000, i -> "k" + i + "[99999]=1"), Limit.LIST_INDEX);
  }

  @Test
  void aDeepNameIsRefused() {
    assertRefused("a" + ".a".repeat(1_000_000) + "=1", Limit.DEPTH);
    assertRefused("a" + "[0]".repeat(1_000_000) + "=1", Limit.DEPTH);
    server.reply(200, FORM, "a" + ".a".repeat(1_000_000) + "=1");
    assertThatThrownBy(client(Api.class)::node).hasMessageContaining("Limit.DEPTH");
  }

  @Test
  void manyNamesEachWithinTheDepthCannotFillTheHeap() {
    assertRefused(fields(8_000, i -> "k" + i + ".a".repeat(240) + "=1"), Limit.FORM_FIELDS);
  }

  @Test
  void theLimitsCanBeSet() {
    server.reply(200, FORM, "a.b.c=1");
    Codecs.Builder codecs = Codecs.builder().discover();

    assertThat(client(Api.class, codecs.limit(Limit.DEPTH, 3).build()).untyped()).hasSize(1);
    assertThatThrownBy(client(Api.class, codecs.limit(Limit.DEPTH, 2).build())::untyped)
        .hasMessageContaining("limit of 2 levels");
  }

  @Test
  void aValueTooDeepOrTooLargeIsNotSent() {
    Node deep =
        Stream.iterate(new Node(null, null), node -> new Node(node, null))
            .skip(10_000)
            .findFirst()
            .orElseThrow();
    Iterable<String> endless = () -> Stream.generate(() -> "x").iterator();

    assertThatThrownBy(() -> sent(deep)).hasMessageContaining("Limit.DEPTH");
    assertThatThrownBy(() -> sent(map("a", endless))).hasMessageContaining("Limit.BODY_BYTES");
    assertThatThrownBy(() -> sent(map("a", Collections.nCopies(100_000, "é".repeat(1000)))))
        .hasMessageContaining("Limit.BODY_BYTES");
    assertThat(server.requests()).isEmpty();
  }
}
