package dev.bodywork.spring.existing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;

/** What the server answers. Headers are pairs of name and value. */
record Reply(int status, String type, byte[] body, String... headers) {
  static final String JSON = "application/json";
  static final Reply OK = of(200, "text/plain", "ok");

  static Reply of(int status, String type, String body, String... headers) {
    return new Reply(status, type, body.getBytes(UTF_8), headers);
  }

  static Reply json(String body) {
    return of(200, JSON, body, "X-Tag", "t");
  }

  Reply zipped() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Reply(status, type, bytes.toByteArray(), "Content-Encoding", "gzip");
  }
}
