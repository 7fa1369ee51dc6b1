package dev.bodywork.tck;

import dev.bodywork.MediaType;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A reply to hand to a client. It notes how its body was used. */
final class Reply {
  private final byte[] body;
  private final Map<String, Collection<String>> headers = new LinkedHashMap<>();
  private int status = 200;
  private boolean sized;
  private int largestRead = Integer.MAX_VALUE;
  private boolean breaks;
  private int position;
  private boolean closed;

  /** A 200 of unknown length. */
  Reply(@Nullable Object contentType, byte[] body) {
    this.body = body;
    if (contentType != null) {
      header("Content-Type", contentType.toString());
    }
  }

  static Reply none() {
    return new Reply(null, new byte[0]).status(204);
  }

  Reply status(int status) {
    this.status = status;
    return this;
  }

  Reply header(String name, String value) {
    headers.put(name, List.of(value));
    return this;
  }

  Reply sized() {
    sized = true;
    return header("Content-Length", Integer.toString(body.length));
  }

  Reply byteByByte() {
    largestRead = 1;
    return this;
  }

  /** The connection fails where the body would end. */
  Reply thenBreaking() {
    breaks = true;
    return this;
  }

  /** A 200 with the same label and the start of this body. */
  Reply cutAt(int length) {
    return new Reply(label(), Arrays.copyOf(body, length));
  }

  byte[] body() {
    return body;
  }

  MediaType label() {
    Collection<String> labels = headers.getOrDefault("Content-Type", List.of());
    return labels.stream().findFirst().map(MediaType::parse).orElse(MediaType.OCTET_STREAM);
  }

  int bytesRead() {
    return position;
  }

  boolean isClosed() {
    return closed;
  }

  Response to(Request request) {
    Response.Builder response = Response.builder().status(status).request(request).headers(headers);
    return status == 204
        ? response.build()
        : response.body(new Connection(), sized ? body.length : null).build();
  }

  @Override
  public String toString() {
    return "%s %s %s%s%s"
        .formatted(
            status,
            headers,
            Shown.bytes(body),
            largestRead == 1 ? ", a byte at a time" : "",
            breaks ? ", then an IOException" : "");
  }

  private final class Connection extends InputStream {
    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      if (closed) {
        throw new IOException("The reply is closed.");
      } else if (wanted == 0) {
        return 0;
      } else if (position == body.length) {
        if (breaks) {
          throw new IOException("Connection reset");
        }
        return -1;
      }
      int count = Math.min(Math.min(wanted, largestRead), body.length - position);
      System.arraycopy(body, position, into, offset, count);
      position += count;
      return count;
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
