package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TrailingTextTest {
  record Item(int id) {}

  interface Items {
    @RequestLine("GET /")
    Item first();
  }

  @Test
  void aJacksonCodecCanBeToldToIgnoreIt() {
    JacksonCodec two = new JacksonCodec();
    Jackson3Codec three = new Jackson3Codec();
    try (Loopback server =
        new Loopback().reply(200, "application/json", "{\"id\":1} {\"id\":2} !")) {
      Function<BodyCodec, Item> first =
          codec ->
              Feign.builder()
                  .addCapability(Codecs.of(codec))
                  .target(Items.class, server.url())
                  .first();

      assertThat(first.apply(two.ignoringTrailingText())).isEqualTo(new Item(1));
      assertThat(first.apply(three.ignoringTrailingText())).isEqualTo(new Item(1));
      assertThatThrownBy(() -> first.apply(two)).hasMessageContaining("more text follows");
      assertThatThrownBy(() -> first.apply(three)).hasMessageContaining("more text follows");
    }
  }
}
