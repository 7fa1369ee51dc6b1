package dev.bodywork;

import static dev.bodywork.MediaType.OCTET_STREAM;
import static dev.bodywork.MediaType.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @TempDir Path folder;

  @Test
  void fileHasNameTypeAndLengthAndRepeats() throws IOException {
    Payload payload = Payload.of(Files.writeString(folder.resolve("a.pdf"), "abc"));
    payload.writeTo(out);
    payload.close();
    payload.writeTo(out);

    assertThat(payload).hasToString("application/pdf, 3 bytes");
    assertThat(payload.fileName()).contains("a.pdf");
    assertThat(out.toString(UTF_8)).isEqualTo("abcabc");
  }

  @Test
  void directoryIsRefused() {
    assertThatThrownBy(() -> Payload.of(folder))
        .hasMessage("the file %s cannot be read: it is a directory.", folder);
  }

  @Test
  void oneShotClosesItsStreamAndRefusesASecondWriteThroughAnyWrapper() throws IOException {
    TrackedStream in = new TrackedStream("abc");
    Payload payload = Payload.of(in, TEXT);
    payload.withProgress((done, total) -> {}).writeTo(out);

    assertThat(in.closed).isTrue();
    assertThat(payload.isRepeatable()).isFalse();
    assertThatThrownBy(() -> payload.withFileName("x").writeTo(out))
        .hasMessage("this one-shot payload was already written or closed.");
  }

  @ParameterizedTest
  @CsvSource({"ab, 2", "abcd, more"})
  void wrongLengthNeverLooksComplete(String text, String given) {
    Payload payload =
        Payload.repeatable(
            TEXT,
            3,
            target -> {
              for (byte each : text.getBytes(UTF_8)) {
                target.write(each);
              }
            });

    assertThatThrownBy(() -> payload.writeTo(out))
        .hasMessage("the payload changed length: it declared 3 bytes and gave %s.", given);
    assertThat(out.size()).isLessThan(3);
  }

  @Test
  void failureAfterTheLastByteNeverLooksComplete() {
    Payload payload =
        Payload.repeatable(
            TEXT,
            3,
            target -> {
              target.write(new byte[3]);
              throw new IOException("checksum");
            });

    assertThatThrownBy(() -> payload.writeTo(out)).hasMessage("checksum");
    assertThat(out.size()).isEqualTo(2);
  }

  @Test
  void progressRisesToTheTotalAndChangesNothing() throws IOException {
    byte[] bytes = new byte[150_000];
    new Random(1).nextBytes(bytes);
    List<String> seen = new ArrayList<>();
    Payload payload =
        Payload.of(bytes, OCTET_STREAM).withProgress((done, total) -> seen.add(done + "/" + total));
    payload.writeTo(out);

    assertThat(seen).containsExactly("0/150000", "65536/150000", "131072/150000", "150000/150000");
    assertThat(out.toByteArray()).isEqualTo(bytes);
    assertThat(payload.isRepeatable()).isTrue();
  }

  @Test
  void concatTakesItsTraitsFromThePieces() throws IOException {
    Payload known = Payload.concat(TEXT, List.of(Payload.of("a", TEXT), Payload.of("é", TEXT)));
    Payload open = Payload.concat(TEXT, List.of(known, Payload.of(new TrackedStream("z"), TEXT)));
    open.writeTo(out);

    assertThat(known.length()).isEqualTo(3);
    assertThat(known.isRepeatable()).isTrue();
    assertThat(open.length()).isEqualTo(Payload.UNKNOWN_LENGTH);
    assertThat(open.isRepeatable()).isFalse();
    assertThat(out.toString(UTF_8)).isEqualTo("aéz");
  }

  @Test
  void loneSurrogateIsNoQuestionMark() {
    assertThatThrownBy(() -> Payload.of("a\ud800", TEXT))
        .hasMessage("the character U+D800 cannot be written in UTF-8.");
  }
}
