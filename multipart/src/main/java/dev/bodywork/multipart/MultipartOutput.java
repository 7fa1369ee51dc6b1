package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.form.internal.ByteSink;
import dev.bodywork.internal.io.Texts;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Frames parts as RFC 2046 says. Headers and text gather in one array; a file is a piece of its
 * own, so that the length is known and nothing is read until the body is written.
 */
final class MultipartOutput {
  private static final byte[] CRLF = ascii("\r\n");
  private static final String DISPOSITION = "Content-Disposition: form-data; name=\"";
  private static final byte[] FORM_DATA = ascii(DISPOSITION);
  private static final byte[] CRLF_FORM_DATA = ascii("\r\n" + DISPOSITION);
  private static final byte[] ATTACHMENT = ascii("Content-Disposition: attachment; filename=\"");
  private static final byte[] FILE_NAME = ascii("\"; filename=\"");
  private static final byte[] END_QUOTE = ascii("\"\r\n");
  private static final byte[] END_OF_HEADERS = ascii("\"\r\n\r\n");
  private static final byte[] TYPE = ascii("Content-Type: ");
  private static final byte[] CLOSE = ascii("--\r\n");

  private final MediaType mediaType;
  private final Charset charset;
  private final boolean formData;
  private final @Nullable String declaredBoundary;
  private final byte[] delimiter;
  private final ByteSink sink;
  private final List<Payload> pieces = new ArrayList<>();

  MultipartOutput(MediaType declared, Charset charset, long limit) {
    this.charset = charset;
    formData = MediaType.MULTIPART.includes(declared);
    declaredBoundary = declared.parameters().get("boundary");
    String boundary = declaredBoundary == null ? Boundaries.random() : declaredBoundary;
    if (declaredBoundary != null) {
      Boundaries.requireValid(boundary);
    }
    mediaType = declaredBoundary == null ? declared.withParameter("boundary", boundary) : declared;
    delimiter = ascii("--" + boundary);
    sink = new ByteSink(limit);
  }

  /** With the boundary. */
  MediaType mediaType() {
    return mediaType;
  }

  /** As {@link #text}, for the most usual part: one that has a name and no other setting. */
  void field(String name, String text) throws IOException {
    if (!formData || declaredBoundary != null || !charset.equals(UTF_8)) {
      text(Heading.named(name), text);
      return;
    }
    sink.write(delimiter);
    sink.write(CRLF_FORM_DATA);
    quoted(name);
    sink.write(END_OF_HEADERS);
    sink.writeUtf8(text);
    sink.write(CRLF);
  }

  /** Browsers label no text. Outside form-data, text with no label would be taken for ASCII. */
  void text(Heading heading, String text) throws IOException {
    MediaType type = heading.mediaType();
    if (type != null) {
      payload(heading, Payload.of(text, type));
      return;
    }
    if (declaredBoundary != null) {
      Boundaries.check(Texts.encode(text, charset), declaredBoundary);
    }
    boolean utf8 = charset.equals(UTF_8);
    boolean bare = formData && utf8 && heading.fileName() == null;
    begin(bare ? heading : heading.withMediaType(textType(heading.fileName())));
    if (utf8) {
      sink.writeUtf8(text);
    } else {
      sink.write(Texts.encode(text, charset));
    }
    sink.write(CRLF);
  }

  /** Adds a part with just the headers given. */
  void payload(Heading heading, Payload content) throws LimitException {
    begin(heading);
    pieces.add(Payload.of(sink.take(), mediaType));
    pieces.add(declaredBoundary == null ? content : Boundaries.guard(content, declaredBoundary));
    sink.write(CRLF);
  }

  Payload finish() throws LimitException {
    sink.write(delimiter);
    sink.write(CLOSE);
    Payload rest = take();
    sink.release();
    return rest;
  }

  /** What was added since the last time. */
  Payload take() {
    Payload last = Payload.of(sink.take(), mediaType);
    if (pieces.isEmpty()) {
      return last;
    }
    pieces.add(last);
    Payload all = Payload.concat(mediaType, pieces);
    pieces.clear();
    return all;
  }

  private MediaType textType(@Nullable String fileName) {
    MediaType guess = fileName == null ? MediaType.TEXT : MediaType.forFileName(fileName);
    MediaType type = guess.equals(MediaType.OCTET_STREAM) ? MediaType.TEXT : guess;
    return type.withParameter("charset", charset.name());
  }

  private void begin(Heading heading) throws LimitException {
    sink.write(delimiter);
    sink.write(CRLF);
    PartHeaders headers = heading.headers();
    String given = headers.first(PartHeaders.DISPOSITION);
    if (given == null || (formData && !Disposition.isFormField(given))) {
      disposition(heading.name(), heading.fileName());
      headers = headers.without(PartHeaders.DISPOSITION);
    }
    if (heading.mediaType() != null) {
      sink.write(TYPE);
      sink.writeUtf8(heading.mediaType().toString());
      sink.write(CRLF);
    }
    sink.writeUtf8(headers.lines());
    sink.write(CRLF);
  }

  private void disposition(@Nullable String name, @Nullable String fileName) throws LimitException {
    if (name != null) {
      sink.write(FORM_DATA);
      quoted(name);
    } else if (formData) {
      throw new IllegalArgumentException(
          "a part of multipart/form-data needs a name. Use Part.of(name, value), or declare multipart/mixed.");
    }
    if (fileName != null) {
      sink.write(name == null ? ATTACHMENT : FILE_NAME);
      quoted(fileName);
    }
    if (name != null || fileName != null) {
      sink.write(END_QUOTE);
    }
  }

  private void quoted(String name) throws LimitException {
    if (Disposition.isPlain(name)) {
      sink.writeAscii(name);
    } else {
      sink.writeUtf8(Disposition.escape(name));
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
