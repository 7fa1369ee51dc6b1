package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

class LongStringsTest {
  private static final List<String> BITS =
      List.of("a", "é", "€", "😀", "\"", "\\", "/", "\n", "\0", "\b\f\r\t", "x".repeat(40_000));

  private static LongStrings of(String json) throws IOException {
    return new LongStrings(new ByteArrayInputStream(json.getBytes(UTF_8)), 4);
  }

  @Test
  void aStringIsDecodedToWhatJacksonEncoded() throws IOException {
    Random random = new Random(3);
    JsonMapper plain = new JsonMapper();
    JsonMapper escaping = JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    for (int i = 0; i < 300; i++) {
      StringBuilder value = new StringBuilder("long");
      random
          .ints(random.nextInt(30), 0, BITS.size())
          .forEach(bit -> value.append(BITS.get(bit).repeat(bit < 4 ? random.nextInt(3000) : 1)));
      String json =
          (i % 2 == 0 ? plain : escaping).writeValueAsString(List.of("\"", value.toString()));

      assertThat(of(json).at(6)).isEqualTo(value.toString());
      assertThat(of(json).at(1)).isNull();
    }
  }

  @Test
  void aMalformedOneIsLeftToTheLibrary() throws IOException {
    for (String end : List.of("", "\\", "\\x\"", "\\u12", "\\u12g4\"", "\n\"")) {
      assertThat(of("\"long string" + end).at(0)).as(end).isNull();
    }
  }

  @Test
  void theOpeningQuoteComesByItself() throws IOException {
    LongStrings text = of("[1,\"long string\"]");
    byte[] read = new byte[100];
    assertThat(text.read(read, 0, 100)).isEqualTo(3);
    assertThat(text.take()).isNull();
    assertThat(text.read(read, 0, 100)).isEqualTo(1);
    assertThat(text.take()).isEqualTo("long string");
    assertThat(new String(read, 0, text.read(read, 0, 100), UTF_8)).isEqualTo("\"]");
  }
}
