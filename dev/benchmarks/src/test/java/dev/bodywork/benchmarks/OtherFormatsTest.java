package dev.bodywork.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OtherFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"xml", "cbor", "smile", "yaml", "csv", "protobuf"})
  void bothSidesHoldTheSameRows(String format) throws Exception {
    OtherFormats formats = new OtherFormats();
    formats.format = format;
    formats.setUp();

    assertThat(
            List.of(
                formats.read.apply(formats.writeBodywork()),
                formats.readBare(),
                formats.readBodywork()))
        .containsOnly(formats.value.get());
  }
}
