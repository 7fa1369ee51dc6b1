package dev.bodywork.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.codec.DecodeException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.dataformat.yaml.YAMLMapper;

class YamlTest extends FormatTest {
  private static final String YAML = "application/yaml";

  @Test
  void readsScalarsByTheCoreSchema() {
    server.reply(200, "text/x-yaml", "a: ~\nb: True\nc: no\nd: 010\ne: 0x1F\nf: ''\ng:\nh: a*b");

    assertThat(api.map().values()).containsExactly(null, true, "no", "010", 31, "", null, "a*b");

    server.reply(200, YAML, "units: 010");
    assertThat(api.sale().units()).isEqualTo(10);
  }

  @Test
  void resolvesAliasesAndMergeKeysOnAnyMapper() {
    server.reply(
        200,
        YAML,
        """
        - &tea {product: &name "tea, green", units: 3, unitPrice: 1.50, day: 2024-01-02}
        - *tea
        - &milk {product: milk, units: 1}
        - {units: 1, product: milk, unitPrice: null, day: null, <<: *tea}
        - {<<: [{product: *name, units: 3}, *milk, *tea], "<<": 1}
        """);

    for (Api each :
        List.of(
            api,
            client(Codecs.builder().add(new YamlCodec(new YAMLMapper())).discover().build()))) {
      assertThat(each.all()).containsExactly(TEA, TEA, MILK, MILK, TEA);
    }
  }

  @Test
  void refusesAliasesThatGrowWithoutBound() {
    StringBuilder yaml = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 30; i++) {
      yaml.append("a%d: &a%1$d [%s]\n".formatted(i, "*a%d, ".formatted(i - 1).repeat(9)));
    }
    assertRefused(yaml.toString(), "aliases make the document over 100 times as large, in line 7");
    assertRefused("a: &a [*a]", "the alias *a has no whole value before it, in line 1");
    assertRefused("a: *b", "the alias *b");

    server.reply(200, YAML, "a: &a " + "x".repeat(400) + "\nb: [*a, *a]");
    Api small = client(Codecs.builder().discover().limit(Limit.BODY_BYTES, 1000).build());
    assertThatThrownBy(small::map).hasMessageContaining("Limit.BODY_BYTES");
  }

  @Test
  void boundsNestingThatAliasesAdd() {
    String half = "[".repeat(200) + "%s" + "]".repeat(200);

    assertRefused("a: &a " + half.formatted("") + "\nb: " + half.formatted("*a"), "Limit.DEPTH");
    assertRefused("a: '*'\nb: " + "[".repeat(5000), "Limit.DEPTH");
  }

  @Test
  void givesTheCauseOfAMistakeInOneLine() {
    server.reply(200, YAML, "a:\n\tb: 1");

    assertThatThrownBy(api::map).hasMessageMatching(".*Do not use \\\\t.*line 2.*");
  }

  @Test
  void refusesASecondDocument() {
    assertRefused("a: 1\n---\na: 2\n", "more follows the value, at line 3");
  }

  @Test
  void readsMoreThanTheLibrarysThreeMegabytes() {
    server.reply(200, YAML, "a:\n" + ("- " + "x".repeat(1000) + "\n").repeat(3200));

    assertThat((List<?>) api.map().get("a")).hasSize(3200);
  }

  @Test
  void quotesTextThatAnOlderParserWouldTakeForAnotherType() {
    api.sendAs(YAML, Map.of("no", "no"));

    assertThat(server.last().text()).isEqualTo("\"no\": \"no\"\n");
  }

  private void assertRefused(String yaml, String reason) {
    server.reply(200, YAML, yaml);
    assertThatThrownBy(api::map).isInstanceOf(DecodeException.class).hasMessageContaining(reason);
  }
}
