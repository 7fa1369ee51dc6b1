package dev.bodywork.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import feign.Param;
import feign.RequestInterceptor;
import feign.RequestLine;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.junit.jupiter.api.Test;

class StreamingPageTest extends PageTest {
  interface Store {
    @RequestLine("PUT /objects/{key}")
    void put(@Param("key") String key, Payload content);
  }

  @Test
  void sendsAFileWithProgress() throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("backup.zip"), 2 << 20);
    Store store = client(Store.class);
    AtomicLong sent = new AtomicLong();

    store.put("backup", Payload.of(file).withProgress((done, total) -> sent.set(done)));

    assertThat(server.last().header("Content-Type")).isEqualTo("application/zip");
    assertThat(server.last().header("Content-Length")).isEqualTo("2097152");
    assertThat(sent).hasValue(2 << 20);
  }

  @Test
  void sendsWhatALambdaWrites() {
    Store store = client(Store.class);

    MediaType csv = MediaType.parse("text/csv");
    store.put("report", Payload.oneShot(csv, Payload.UNKNOWN_LENGTH, out -> writeReport(out)));

    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
    assertThat(server.last().text()).isEqualTo("a,b\n");
  }

  @Test
  void anInterceptorSignsTheRealBody() throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("backup.zip"), 2 << 20);

    RequestInterceptor signer =
        template ->
            Payload.from(template).ifPresent(body -> template.header("X-Checksum", checksum(body)));

    Feign.builder()
        .addCapability(Codecs.discover())
        .requestInterceptor(signer)
        .target(Store.class, url)
        .put("backup", Payload.of(file));
    Payload received = Payload.of(server.last().body(), MediaType.OCTET_STREAM);
    assertThat(received.length()).isEqualTo(2 << 20);
    assertThat(server.last().header("X-Checksum")).isEqualTo(checksum(received));
  }

  private static void writeReport(OutputStream out) throws IOException {
    out.write("a,b\n".getBytes(UTF_8));
  }

  private static String checksum(Payload body) {
    CRC32 sum = new CRC32();
    try {
      body.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Long.toHexString(sum.getValue());
  }
}
