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

  /** The one byte that stands for a character, or 0 if it is escaped. */
  private static final byte[] PLAIN = new byte[128];

  static {
    for (char c = 0; c < PLAIN.length; c++) {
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

  /** Text in UTF-8 is its own bytes for as long as it is ASCII, and needs no encoding. */
  private void text(String text) throws LimitException {
    int done = 0;
    for (; utf8 && done < text.length() && text.charAt(done) < PLAIN.length; done++) {
      escape(text.charAt(done));
    }
    if (done < text.length()) {
      byte[] encoded = Texts.encode(text, charset);
      for (int i = done; i < encoded.length; i++) {
        escape(encoded[i] & 0xff);
      }
    }
  }

  private void escape(int octet) throws LimitException {
    byte plain = octet < PLAIN.length ? PLAIN[octet] : 0;
    if (plain != 0) {
      write((char) plain);
    } else {
      reserve(3);
      bytes[size] = '%';
      bytes[size + 1] = HEX[octet >> 4];
      bytes[size + 2] = HEX[octet & 0xf];
      size += 3;
    }
  }
}
