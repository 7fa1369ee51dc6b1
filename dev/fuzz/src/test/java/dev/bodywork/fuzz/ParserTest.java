package dev.bodywork.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParserTest {
  @ParameterizedTest
  @EnumSource
  void takesItsSeeds(Parser parser) {
    assertThat(parser.seeds()).isNotEmpty().allMatch(seed -> parser.check(seed.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @EnumSource
  void refusesBytesThatAreNoText(Parser parser) {
    assertThat(parser.check("data: \u00ff\n\n".getBytes(ISO_8859_1))).isFalse();
  }

  @Test
  void findsAFaultBeneathARefusal() {
    Exception refusal = new IOException(new ArrayIndexOutOfBoundsException());

    assertThatThrownBy(() -> Replies.requireNoFault(refusal)).isInstanceOf(AssertionError.class);
  }
}
