package dev.bodywork.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.Feign;
import feign.RequestLine;
import feign.codec.DecodeException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsPageTest extends PageTest {
  interface Trees {
    @RequestLine("GET /tree")
    List<Object> tree();
  }

  @Test
  void aLimitRefusesUntilItIsRaised() {
    server.reply(200, "application/json", "[".repeat(300) + "]".repeat(300));

    assertThatThrownBy(client(Trees.class)::tree)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining(
            "the body is past the limit of 250 levels of nesting. Raise it with"
                + " Codecs.builder().limit(Limit.DEPTH, n).");

    Codecs codecs = Codecs.builder().discover().limit(Limit.DEPTH, 500).build();

    assertThat(Feign.builder().addCapability(codecs).target(Trees.class, url).tree()).hasSize(1);
  }
}
