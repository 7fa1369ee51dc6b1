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
    super(512, limit);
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
    int done = utf8 ? plainStart(text) : 0;
    if (done < text.length()) {
      escape(Texts.encode(text, charset), done);
    }
  }

  /** Copies characters for as long as none needs an escape, and says how many that was. */
  private int plainStart(String text) throws LimitException {
    int length = text.length();
    reserve(length);
    byte[] out = bytes;
    int start = size;
    int done = 0;
    for (; done < length; done++) {
      char c = text.charAt(done);
      byte plain = c < PLAIN.length ? PLAIN[c] : 0;
      if (plain == 0) {
        break;
      }
      out[start + done] = plain;
    }
    size = start + done;
    return done;
  }

  private void escape(byte[] encoded, int from) throws LimitException {
    for (int i = from; i < encoded.length; i++) {
      byte b = encoded[i];
      byte plain = b >= 0 ? PLAIN[b] : 0;
      if (plain != 0) {
        write((char) plain);
      } else {
        reserve(3);
        bytes[size] = '%';
        bytes[size + 1] = HEX[(b >> 4) & 0xf];
        bytes[size + 2] = HEX[b & 0xf];
        size += 3;
      }
    }
  }
}
