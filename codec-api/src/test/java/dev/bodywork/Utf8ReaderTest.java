package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Utf8ReaderTest {
  @Test
  void readsEveryCharacterHoweverTheBytesAndTheReadsAreCut() throws IOException {
    Random random = new Random(8);
    StringBuilder text = new StringBuilder();
    IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
        .filter(c -> Character.getType(c) != Character.SURROGATE)
        .forEach(c -> text.appendCodePoint(c).append("ab", 0, random.nextInt(3)));
    Reader reader =
        new Utf8Reader(
            new ByteArrayInputStream(text.toString().getBytes(UTF_8)) {
              @Override
              public int read(byte[] bytes, int offset, int length) {
                return super.read(bytes, offset, Math.min(length, 1 + random.nextInt(9)));
              }
            });

    StringBuilder read = new StringBuilder();
    char[] chars = new char[5];
    for (int count; (count = reader.read(chars, 1, 1 + random.nextInt(4))) >= 0; ) {
      read.append(chars, 1, count);
    }

    assertThat(read.compareTo(text)).isZero();
  }
}
