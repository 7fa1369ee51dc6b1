package dev.bodywork.tck;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Shown;
import feign.Request;
import feign.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A reply to hand to a client. It notes how its body was used. */
final class Reply {
  private final byte[] body;
  private final Map<String, Collection<String>> headers = new LinkedHashMap<>();
  private int status = 200;
  private boolean sized;
  private final TrackedInput connection;

  /** A 200 of unknown length. */
  Reply(@Nullable Object contentType, byte[] body) {
    this.body = body;
    connection = new TrackedInput(body);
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
    return inPieces(1);
  }

  Reply inPieces(int size) {
    connection.inPieces(size);
    return this;
  }

  Reply halfWay(Runnable action) {
    connection.halfWay(action);
    return this;
  }

  /** The connection fails where the body would end. */
  Reply thenBreaking() {
    return thenFailing(new IOException("Connection reset"));
  }

  Reply thenFailing(IOException failure) {
    connection.thenFailing(failure);
    return this;
  }

  Reply gzipped() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(body);
    }
    return new Reply(label(), packed.toByteArray()).header("Content-Encoding", "gzip");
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
    return connection.bytesRead();
  }

  boolean isClosed() {
    return connection.isClosed();
  }

  Response to(Request request) {
    Response.Builder response = Response.builder().status(status).request(request).headers(headers);
    return status == 204
        ? response.build()
        : response.body(connection, sized ? body.length : null).build();
  }

  @Override
  public String toString() {
    return status + " " + headers + connection.manner() + " " + Shown.bytes(body);
  }
}
