package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.junit.jupiter.api.Test;

/** Our search finds the parts that commons-fileupload2 finds, however the bytes trickle in. */
class BoundarySearchTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1500);
  private static final String REFUSED = "refused";
  private static final Codecs CODECS = Codecs.of(new MultipartCodec());

  @Test
  void agreesWithTheLibrary() {
    int refusals = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      Random random = new Random(seed);
      String boundary = text(random, 1 + random.nextInt(1 << random.nextInt(7)), "ab-");
      String whole = body(random, boundary);
      boolean cut = random.nextInt(5) == 0;
      byte[] body =
          (cut ? whole.substring(0, random.nextInt(whole.length())) : whole).getBytes(ISO_8859_1);

      List<String> theirs = theirs(body, boundary);
      assertThat(ours(body, boundary, random)).as("seed %s", seed).isEqualTo(theirs);
      refusals += theirs.contains(REFUSED) ? 1 : 0;
    }
    assertThat(refusals).isBetween(ROUNDS / 10, ROUNDS / 3);
  }

  private static String body(Random random, String boundary) {
    String delimiter = "\r\n--" + boundary;
    StringBuilder body = new StringBuilder(delimiter.substring(2));
    for (int parts = random.nextInt(6); parts > 0; parts--) {
      body.append("\r\nA: b\r\n").append(content(random, delimiter)).append(delimiter);
    }
    return body.append("--").toString();
  }

  /** The blank line, and then much that begins or ends as the delimiter does. */
  private static String content(Random random, String delimiter) {
    int length =
        random.nextInt(4) == 0
            ? DelimitedInput.BUFFER_BYTES - 100 + random.nextInt(200)
            : random.nextInt(1 << random.nextInt(16));
    StringBuilder content = new StringBuilder("\r\n");
    while (content.length() < length) {
      content.append(
          switch (random.nextInt(4)) {
            case 0 -> delimiter.substring(0, random.nextInt(delimiter.length()));
            case 1 -> delimiter.substring(1 + random.nextInt(delimiter.length()));
            case 2 -> text(random, random.nextInt(8), "ab-\r\n");
            default -> text(random, random.nextInt(90), "xyz\0\u0080\u00ff");
          });
    }
    return content.toString().replace(delimiter, "\r\n!" + delimiter.substring(3));
  }

  private static String text(Random random, int length, String alphabet) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  private static List<String> theirs(byte[] body, String boundary) {
    List<String> parts = new ArrayList<>();
    try {
      MultipartInput input =
          MultipartInput.builder()
              .setBoundary(boundary.getBytes(ISO_8859_1))
              .setInputStream(new ByteArrayInputStream(body))
              .get();
      for (boolean more = input.skipPreamble(); more; more = input.readBoundary()) {
        input.readHeaders();
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        input.readBodyData(content);
        parts.add(content.toString(ISO_8859_1));
      }
    } catch (IOException e) {
      parts.add(REFUSED);
    }
    // The library takes a body that is cut within its first line for one with no parts.
    boolean closed = new String(body, ISO_8859_1).equals("--" + boundary + "--");
    return parts.isEmpty() && !closed ? List.of(REFUSED) : parts;
  }

  private static List<String> ours(byte[] body, String boundary, Random random) {
    List<String> parts = new ArrayList<>();
    try {
      MediaType type = MediaType.MULTIPART.withParameter("boundary", boundary);
      MultipartSplitter splitter = new MultipartSplitter(trickle(body, random), type, CODECS);
      while (splitter.next() != null) {
        parts.add(new String(read(splitter.content(), random), ISO_8859_1));
      }
    } catch (IOException e) {
      parts.add(REFUSED);
    }
    return parts;
  }

  private static byte[] read(DelimitedInput in, Random random) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (int singles = random.nextInt(3), next; singles > 0 && (next = in.read()) >= 0; singles--) {
      content.write(next);
    }
    byte[] rest = random.nextBoolean() ? in.readIfShort(Long.MAX_VALUE) : null;
    content.write(rest != null ? rest : in.readAllBytes());
    return content.toByteArray();
  }

  private static InputStream trickle(byte[] body, Random random) {
    int most = 1 << random.nextInt(17);
    return new ByteArrayInputStream(body) {
      @Override
      public synchronized int read(byte[] bytes, int offset, int count) {
        return super.read(bytes, offset, Math.min(count, 1 + random.nextInt(most)));
      }
    };
  }
}
