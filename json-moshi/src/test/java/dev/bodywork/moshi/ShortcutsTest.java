package dev.bodywork.moshi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortcutsTest {
  private static Object read(Class<?> type, String json) throws IOException {
    byte[] bytes = json.getBytes(UTF_8);
    return new MoshiBinder(MoshiCodec.defaults().build(), 250, true)
        .reader(type)
        .read(bytes, 0, bytes.length);
  }

  @Test
  void aDoubleIsWhatTheJdkParses() throws IOException {
    Random random = new Random(11);
    List<String> texts =
        new ArrayList<>(List.of("0", "-0", "-0.0", "1e2", "1.5E-3", "9223372036854775808"));
    for (int i = 0; i < 50_000; i++) {
      texts.add(
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
              .toPlainString());
    }
    assertThat((Double[]) read(Double[].class, texts.toString()))
        .isEqualTo(texts.stream().map(Double::valueOf).toArray());
    assertThat(read(Double.class, "0.25")).isEqualTo(0.25);
  }

  @Test
  void aLongIsExact() throws IOException {
    String json =
        "[9007199254740993,9007199254740993.0,\"9007199254740993\",-9223372036854775808,-0,1e3]";
    long odd = 9007199254740993L;
    assertThat((long[]) read(long[].class, json))
        .containsExactly(odd, odd, odd, Long.MIN_VALUE, 0, 1000);
    for (String inexact :
        List.of("9007199254740993.5", "9223372036854775808", "1.00000000000000000001")) {
      assertThatThrownBy(() -> read(Long.class, inexact)).hasMessageContaining("does not fit");
    }
  }
}
