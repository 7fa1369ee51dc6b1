package dev.bodywork.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;

class LimitWordingTest {
  private final LimitException limit = new LimitException(Limit.DEPTH, 3);

  @Test
  void keepsWhatACodecPutsBeforeTheLimit() {
    IOException placed = new IOException("element 2: " + limit.getMessage(), limit);

    assertThat(Failures.reason(new UncheckedIOException(placed)))
        .isEqualTo("element 2: " + limit.getMessage());
  }

  @Test
  void dropsTheWrappingOfALibrary() {
    assertThat(Failures.reason(new IOException(limit))).isEqualTo(limit.getMessage());
    assertThat(Failures.reason(new IllegalStateException("failed: " + limit.getMessage(), limit)))
        .isEqualTo(limit.getMessage());
  }
}
