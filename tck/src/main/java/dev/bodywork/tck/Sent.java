package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Shown;
import feign.Request;
import java.util.List;

/** A request as it would go on the wire. The length is the one declared, or -1. */
final class Sent {
  private final Request request;
  private final long length;
  private final byte[] body;

  Sent(Request request, long length, byte[] body) {
    this.request = request;
    this.length = length;
    this.body = body;
  }

  /** The verb, the path and the query. */
  String line() {
    return request.httpMethod() + " " + request.url().replace(Wire.URL, "");
  }

  long length() {
    return length;
  }

  byte[] body() {
    return body;
  }

  void requireTrueLength(Object input) {
    Violation.unless(
        length < 0 || length == body.length,
        input,
        "Content-Length: " + body.length,
        "Content-Length: " + length);
  }

  /** The body with a character for each byte. */
  String raw() {
    return new String(body, ISO_8859_1);
  }

  List<String> headers(String name) {
    return request.headers().entrySet().stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .flatMap(header -> header.getValue().stream())
        .toList();
  }

  MediaType label() {
    List<String> labels = headers("Content-Type");
    return labels.isEmpty()
        ? MediaType.OCTET_STREAM
        : MediaType.parse(labels.get(labels.size() - 1));
  }

  @Override
  public String toString() {
    return "Content-Type " + headers("Content-Type") + ", body " + Shown.bytes(body);
  }
}
