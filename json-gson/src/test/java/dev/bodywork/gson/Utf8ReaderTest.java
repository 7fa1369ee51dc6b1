package dev.bodywork.gson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Utf8ReaderTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1024})
  void readsEveryCharacterIntoABufferOfAnySize(int size) {
    StringBuilder all = new StringBuilder();
    IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
        .filter(each -> each < Character.MIN_SURROGATE || each > Character.MAX_SURROGATE)
        .forEach(all::appendCodePoint);
    byte[] bytes = ("<" + all + ">").getBytes(UTF_8);

    Utf8Reader reader = new Utf8Reader(bytes, 1, bytes.length - 2);
    StringBuilder read = new StringBuilder();
    char[] buffer = new char[size + 1];
    for (int count = 0; count >= 0; count = reader.read(buffer, 1, size)) {
      read.append(buffer, 1, count);
    }

    assertThat(Arrays.mismatch(read.chars().toArray(), all.chars().toArray())).isEqualTo(-1);
  }
}
