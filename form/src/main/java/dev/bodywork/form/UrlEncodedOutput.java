package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.LimitException;
import dev.bodywork.form.internal.ByteSink;
import dev.bodywork.internal.Texts;
import java.nio.charset.Charset;

/** The urlencoded serializer of the WHATWG URL standard. */
final class UrlEncodedOutput extends ByteSink {
  private static final byte[] HEX = "0123456789ABCDEF".getBytes(US_ASCII);
  private static final String SYNTAX = "az09%&=+";

  /** The one byte that stands for a byte, or 0 if it is escaped. */
  private static final byte[] PLAIN = new byte[256];

  static {
    for (char c = 0; c < 0x80; c++) {
      PLAIN[c] = Character.isLetterOrDigit(c) || "*-._".indexOf(c) >= 0 ? (byte) c : 0;
    }
    PLAIN[' '] = '+';
  }

  private final Charset charset;
  private final boolean utf8;

  UrlEncodedOutput(Charset charset, long limit) {
    super(limit);
    this.charset = charset;
    this.utf8 = charset.equals(UTF_8);
    if (!utf8 && !extendsAscii(charset)) {
      throw new IllegalArgumentException(
          "a form cannot be written in %s, which does not extend ASCII. Declare UTF-8."
              .formatted(charset));
    }
  }

  static boolean extendsAscii(Charset charset) {
    return new String(SYNTAX.getBytes(US_ASCII), charset).equals(SYNTAX);
  }

  void pair(String name, String value) throws LimitException {
    if (size > 0) {
      write('&');
    }
    text(name);
    write('=');
    text(value);
  }

  private void text(String text) throws LimitException {
    boolean fitsEscaped = 3L * text.length() <= bytes.length - size;
    int done = utf8 && fitsEscaped ? asciiStart(text) : 0;
    if (done < text.length()) {
      byte[] encoded = Texts.encode(text, charset);
      for (int i = done; i < encoded.length; i++) {
        int octet = encoded[i] & 0xff;
        reserve(PLAIN[octet] == 0 ? 3 : 1);
        size = put(octet, bytes, size);
      }
    }
  }

  /** Writes characters for as long as they are their own bytes, and says how many that was. */
  private int asciiStart(String text) {
    byte[] out = bytes;
    int at = size;
    int done = 0;
    for (; done < text.length() && text.charAt(done) < 0x80; done++) {
      at = put(text.charAt(done), out, at);
    }
    size = at;
    return done;
  }

  /** Gives the position after what it wrote. */
  private static int put(int octet, byte[] out, int at) {
    byte plain = PLAIN[octet];
    if (plain != 0) {
      out[at] = plain;
      return at + 1;
    }
    out[at] = '%';
    out[at + 1] = HEX[octet >> 4];
    out[at + 2] = HEX[octet & 0xf];
    return at + 3;
  }
}
