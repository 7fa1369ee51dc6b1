package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.LimitException;
import dev.bodywork.form.internal.ByteSink;
import dev.bodywork.internal.io.Texts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/** The urlencoded serializer of the WHATWG URL standard. */
final class UrlEncodedOutput extends ByteSink {
  private static final byte[] HEX = "0123456789ABCDEF".getBytes(US_ASCII);
  private static final String SYNTAX = "az09%&=+";

  /** The one byte that stands for a byte, or 0 if it is escaped. */
  private static final byte[] PLAIN = new byte[256];

  /**
   * What stands for each Latin-1 character in UTF-8: up to six bytes, with their number in the last
   * of eight. All eight are stored at once, and the next character overwrites those too many.
   */
  private static final long[] LATIN = new long[256];

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  static {
    for (char c = 0; c < 0x80; c++) {
      PLAIN[c] = Character.isLetterOrDigit(c) || "*-._".indexOf(c) >= 0 ? (byte) c : 0;
    }
    PLAIN[' '] = '+';
    for (char c = 0; c < LATIN.length; c++) {
      byte[] code = new byte[Long.BYTES];
      int length = 0;
      for (byte octet : String.valueOf(c).getBytes(UTF_8)) {
        length = put(octet & 0xff, code, length);
      }
      code[Long.BYTES - 1] = (byte) length;
      LATIN[c] = (long) EIGHT_BYTES.get(code, 0);
    }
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
    int done = utf8 ? latinStart(text) : 0;
    if (done < text.length()) {
      for (byte octet : Texts.encode(text.substring(done), charset)) {
        reserve(PLAIN[octet & 0xff] == 0 ? 3 : 1);
        size = put(octet & 0xff, bytes, size);
      }
    }
  }

  /** Writes characters while they are in the table and sure to fit, and says how many that was. */
  private int latinStart(String text) {
    byte[] out = bytes;
    int at = size;
    int end = Math.min(text.length(), (out.length - at) / Long.BYTES);
    int done = 0;
    for (; done < end && text.charAt(done) < LATIN.length; done++) {
      long code = LATIN[text.charAt(done)];
      EIGHT_BYTES.set(out, at, code);
      at += (int) (code >>> 56);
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
