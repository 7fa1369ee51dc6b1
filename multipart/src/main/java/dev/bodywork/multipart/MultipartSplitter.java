package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Bounds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.fileupload2.core.MultipartInput;
import org.jspecify.annotations.Nullable;

/**
 * Splits a body at its boundaries. The library finds them; the lines around them are read here, as
 * it takes no padding after a boundary and no part without headers, and hides why a read failed.
 */
final class MultipartSplitter {
  private static final int BUFFER_BYTES = 16 * 1024;
  private static final int LONGEST_BOUNDARY = 1024;
  private static final byte[] CRLF = {'\r', '\n'};

  private final Unending source;
  private final Codecs codecs;
  private final MultipartInput input;
  private final int delimiterLength;
  private InputStream content;
  private long parts;
  private long headerBytes;

  MultipartSplitter(InputStream body, MediaType mediaType, Codecs codecs) throws IOException {
    String boundary = mediaType.parameter("boundary").orElse("");
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      throw new IOException("its Content-Type names no usable boundary.");
    }
    this.codecs = codecs;
    // With a line break in front, the first boundary is like all the others.
    this.source = new Unending(new SequenceInputStream(new ByteArrayInputStream(CRLF), body));
    this.input =
        MultipartInput.builder()
            .setBoundary(boundary.getBytes(ISO_8859_1))
            .setBufferSize(BUFFER_BYTES)
            .setInputStream(source)
            .get();
    this.delimiterLength = "\r\n--".length() + boundary.length();
    this.content = input.newInputStream();
  }

  /** Skips to the next part, and gives its headers; null after the last. */
  @Nullable PartHeaders next() throws IOException {
    skipContent();
    for (int i = 0; i < delimiterLength; i++) {
      input.readByte();
    }
    headerBytes = 0;
    if (isClosingBoundary()) {
      // A connection is used again only if its reply was read to the end.
      source.skipEpilogue();
      return null;
    }
    Bounds.require(codecs, Limit.PARTS, ++parts);
    content = input.newInputStream();
    return PartHeaders.parse(headerBlock());
  }

  /** The content of the present part. */
  InputStream content() {
    return content;
  }

  private void skipContent() throws IOException {
    long preamble = 0;
    while (content.read() >= 0) {
      long skipped = 1 + content.skip(Long.MAX_VALUE);
      if (parts == 0) {
        preamble += skipped;
        Bounds.require(codecs, Limit.BODY_BYTES, preamble);
      }
    }
  }

  private boolean isClosingBoundary() throws IOException {
    int next = input.readByte();
    if (next == '-' && input.readByte() == '-') {
      return true;
    }
    while (next == ' ' || next == '\t') {
      countHeaderByte();
      next = input.readByte();
    }
    if (next == '\n') {
      throw new IOException("its lines end in LF alone, where multipart needs CR LF.");
    }
    if (next != '\r' || input.readByte() != '\n') {
      throw new IOException("a line begins with the boundary, and then goes on.");
    }
    return false;
  }

  /** Up to the empty line, which a part with no content need not have. */
  private byte[] headerBlock() throws IOException {
    ByteArrayOutputStream block = new ByteArrayOutputStream(128);
    boolean lineIsEmpty = true;
    for (int next = content.read(); next >= 0; next = content.read()) {
      if (next == '\n' && lineIsEmpty) {
        break;
      }
      countHeaderByte();
      block.write(next);
      if (next != '\r') {
        lineIsEmpty = next == '\n';
      }
    }
    return block.toByteArray();
  }

  private void countHeaderByte() throws LimitException {
    Bounds.require(codecs, Limit.PART_HEADER_BYTES, ++headerBytes);
  }

  /** The library reads no further than the closing boundary, so any end it meets is too early. */
  private final class Unending extends FilterInputStream {
    Unending(InputStream in) {
      super(in);
    }

    void skipEpilogue() throws IOException {
      in.readNBytes(BUFFER_BYTES);
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      int read = in.read(bytes, offset, count);
      if (read < 0) {
        throw new EOFException(
            parts == 0
                ? "it ends before any part begins with the boundary that its Content-Type names."
                : "it is cut short in part %s, before the closing boundary.".formatted(parts));
      }
      return read;
    }
  }
}
