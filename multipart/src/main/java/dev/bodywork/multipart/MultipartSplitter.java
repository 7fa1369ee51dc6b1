package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Bounds;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits a body into the header blocks and the contents of its parts, as RFC 2046 frames them. */
final class MultipartSplitter {
  private static final int LONGEST_BOUNDARY = 1024;

  private final InputStream body;
  private final Codecs codecs;
  private final DelimitedInput input;
  private final long mostHeaderBytes;
  private byte[] block = new byte[256];
  private long parts;
  private long headerBytes;

  MultipartSplitter(InputStream body, MediaType mediaType, Codecs codecs) throws IOException {
    String boundary = mediaType.parameter("boundary").orElse("");
    if (boundary.isEmpty() || boundary.length() > LONGEST_BOUNDARY) {
      throw new IOException("its Content-Type names no usable boundary.");
    }
    this.body = body;
    this.codecs = codecs;
    this.mostHeaderBytes = codecs.limit(Limit.PART_HEADER_BYTES);
    this.input = new DelimitedInput(body, ("\r\n--" + boundary).getBytes(ISO_8859_1), this::cut);
  }

  /** Skips to the next part, and gives its header block; null after the last. */
  byte @Nullable [] next() throws IOException {
    skipContent();
    input.pass();
    headerBytes = 0;
    if (isClosingBoundary()) {
      // A connection is used again only if its reply was read to the end.
      body.readNBytes(DelimitedInput.BUFFER_BYTES);
      return null;
    }
    Bounds.require(codecs, Limit.PARTS, ++parts);
    return headerBlock();
  }

  /** The content of the present part. */
  DelimitedInput content() {
    return input;
  }

  private void skipContent() throws IOException {
    long preamble = 0;
    for (int dropped = input.drop(); dropped > 0; dropped = input.drop()) {
      if (parts == 0) {
        preamble += dropped;
        Bounds.require(codecs, Limit.BODY_BYTES, preamble);
      }
    }
  }

  private boolean isClosingBoundary() throws IOException {
    int next = input.readOnTheLine();
    if (next == '-' && input.readOnTheLine() == '-') {
      return true;
    }
    while (next == ' ' || next == '\t') {
      countHeaderByte();
      next = input.readOnTheLine();
    }
    if (next == '\n') {
      throw new IOException("its lines end in LF alone, where multipart needs CR LF.");
    }
    if (next != '\r' || input.readOnTheLine() != '\n') {
      throw new IOException("a line begins with the boundary, and then goes on.");
    }
    return false;
  }

  /** Up to the empty line, which a part with no content need not have. */
  private byte[] headerBlock() throws IOException {
    int size = 0;
    boolean lineIsEmpty = true;
    for (int next = input.read(); next >= 0; next = input.read()) {
      if (next == '\n' && lineIsEmpty) {
        break;
      }
      countHeaderByte();
      if (size == block.length) {
        block = Arrays.copyOf(block, 2 * size);
      }
      block[size++] = (byte) next;
      if (next != '\r') {
        lineIsEmpty = next == '\n';
      }
    }
    return Arrays.copyOf(block, size);
  }

  private void countHeaderByte() throws LimitException {
    if (++headerBytes > mostHeaderBytes) {
      throw new LimitException(Limit.PART_HEADER_BYTES, mostHeaderBytes);
    }
  }

  private IOException cut() {
    return new EOFException(
        parts == 0
            ? "it ends before any part begins with the boundary that its Content-Type names."
            : "it is cut short in part %s, before the closing boundary.".formatted(parts));
  }
}
