package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies are written in borrowed arrays, and none may see or change another. */
class BoundedBufferTest {
  private static final int LIMIT = 1 << 20;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 32_767, 32_768, 32_769, LIMIT})
  void bodyIsUnchangedByTheNext(int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);

    byte[] first = BoundedBuffer.writtenBy(out -> out.write(bytes), LIMIT);
    byte[] second = BoundedBuffer.writtenBy(out -> out.write(new byte[length]), LIMIT);

    assertThat(first).isEqualTo(bytes);
    assertThat(second).isEqualTo(new byte[length]);
  }

  @Test
  void aLargeBodyKeepsWhatIsMarkedAndNoMore() throws IOException {
    byte[] body = new byte[1_000_003];
    new Random(1).nextBytes(body);
    InputStream in = BoundedBuffer.streamOf(new ByteArrayInputStream(body), -1, body.length);

    in.mark(600_000);
    assertThat(in.readNBytes(600_000)).isEqualTo(Arrays.copyOf(body, 600_000));
    assertThat(in.available()).isEqualTo(400_003);
    in.reset();
    assertThat(in.read()).isEqualTo(body[0] & 0xFF);
    assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(body, 1, body.length));
    assertThatThrownBy(in::reset).hasMessageContaining("past its mark");
  }

  @Test
  void bodyWrittenWithinAnotherHasItsOwnArray() throws IOException {
    BoundedBuffer.writtenBy(out -> out.write('x'), LIMIT);
    Payload.Writer outer =
        out -> {
          out.write('<');
          out.write(BoundedBuffer.writtenBy(inner -> inner.write('a'), LIMIT));
          out.write('>');
        };

    assertThat(BoundedBuffer.writtenBy(outer, LIMIT)).asString(UTF_8).isEqualTo("<a>");
  }

  @Test
  void writerThatKeepsItsStreamCannotReachTheNextBody() throws IOException {
    AtomicReference<OutputStream> kept = new AtomicReference<>();
    BoundedBuffer.writtenBy(kept::set, LIMIT);
    Payload.Writer next =
        out -> {
          out.write('a');
          kept.get().write('b');
        };

    assertThat(BoundedBuffer.writtenBy(next, LIMIT)).asString(UTF_8).isEqualTo("a");
  }

  @Test
  void limitHoldsThoughTheArrayHasRoom() {
    assertThatThrownBy(() -> BoundedBuffer.writtenBy(out -> out.write(new byte[11]), 10))
        .isInstanceOf(LimitException.class);
  }
}
