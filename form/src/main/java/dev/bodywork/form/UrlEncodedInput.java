package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** The urlencoded parser of the WHATWG URL standard, except that invalid text is an error. */
final class UrlEncodedInput {
  private static final int UTF_8_MARK_BYTES = 3;

  private final byte[] bytes;
  private final Charset charset;

  private UrlEncodedInput(byte[] bytes, Charset charset) {
    this.bytes = bytes;
    this.charset = charset;
  }

  static List<Pair> parse(Content content) throws IOException {
    Charset charset = content.charset().orElse(UTF_8);
    long limit = content.codecs().limit(Limit.FORM_FIELDS);
    if (!UrlEncodedOutput.extendsAscii(charset)) {
      return new UrlEncodedInput(content.text().getBytes(UTF_8), UTF_8).pairs(limit);
    }
    // A whole reply is in memory, so this is its length, and spares the copies of readAllBytes.
    byte[] bytes = new byte[content.stream().available()];
    content.stream().readNBytes(bytes, 0, bytes.length);
    return new UrlEncodedInput(bytes, charset).pairs(limit);
  }

  private List<Pair> pairs(long limit) throws IOException {
    int end = bytes.length;
    for (int at = end - 1; at >= 0 && " \t\r\n".indexOf(bytes[at]) >= 0; at--) {
      end = bytes[at] == '\n' || bytes[at] == '\r' ? at : end;
    }
    List<Pair> pairs = new ArrayList<>();
    for (int start = start(); start < end; ) {
      int stop = indexOf('&', start, end);
      if (stop > start) {
        if (pairs.size() >= limit) {
          throw new LimitException(Limit.FORM_FIELDS, limit);
        }
        int equals = indexOf('=', start, stop);
        pairs.add(
            new Pair(
                decode(start, equals), equals < stop ? decode(equals + 1, stop) : "", Pair.START));
      }
      start = stop + 1;
    }
    return pairs;
  }

  /** Any text parses as a form, so a sign-in page would otherwise give an object full of nulls. */
  private int start() throws IOException {
    boolean marked =
        bytes.length >= UTF_8_MARK_BYTES
            && new String(bytes, 0, UTF_8_MARK_BYTES, UTF_8).equals("\uFEFF");
    int start = marked ? UTF_8_MARK_BYTES : 0;
    while (start < bytes.length && " \t\r\n".indexOf(bytes[start]) >= 0) {
      start++;
    }
    if (start < bytes.length && "<{[".indexOf(bytes[start]) >= 0) {
      throw new IOException("it looks like markup or JSON, and not like a urlencoded form.");
    }
    return start;
  }

  private int indexOf(char wanted, int from, int to) {
    int at = from;
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  /** Unescapes in place, as the result is never longer. */
  private String decode(int from, int to) throws IOException {
    int end = from;
    for (int at = from; at < to; end++) {
      if (isEscape(at, to)) {
        int high = HexFormat.fromHexDigit(bytes[at + 1]);
        bytes[end] = (byte) (high << 4 | HexFormat.fromHexDigit(bytes[at + 2]));
        at += 3;
      } else {
        bytes[end] = bytes[at] == '+' ? (byte) ' ' : bytes[at];
        at++;
      }
    }
    String text = new String(bytes, from, end - from, charset);
    if (text.indexOf('\uFFFD') >= 0 && !isValid(from, end)) {
      throw new IOException("the text from byte %s on is not valid %s.".formatted(from, charset));
    }
    return text;
  }

  private boolean isEscape(int at, int to) {
    return bytes[at] == '%'
        && at + 2 < to
        && HexFormat.isHexDigit(bytes[at + 1])
        && HexFormat.isHexDigit(bytes[at + 2]);
  }

  private boolean isValid(int from, int to) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer scratch = CharBuffer.allocate(256);
    CoderResult result = CoderResult.OVERFLOW;
    while (result.isOverflow()) {
      result = decoder.decode(in, scratch.clear(), true);
    }
    return !result.isError();
  }
}
