package dev.bodywork.multipart;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Undoes base64. The JDK's decoder stops at the first padding, though servers pad each chunk, and
 * passes over any stray character, such as those of the URL alphabet.
 */
@SuppressWarnings("InputStreamSlowMultibyteRead") // The superclass has that method.
final class Base64Input extends BytewiseInput {
  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int DIGIT_BITS = 6;
  private static final byte[] DIGITS = new byte[256];

  static {
    Arrays.fill(DIGITS, (byte) -1);
    for (byte i = 0; i < ALPHABET.length(); i++) {
      DIGITS[ALPHABET.charAt(i)] = i;
    }
  }

  private final InputStream in;
  private int bits;
  private int bitCount;

  Base64Input(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    while (bitCount < Byte.SIZE) {
      int next = in.read();
      if (next < 0 || next == '=') {
        if (bitCount == DIGIT_BITS) {
          throw new IOException("a part is not valid base64: it is cut short within a byte.");
        }
        bitCount = 0;
        if (next < 0) {
          return -1;
        }
      } else if (DIGITS[next] >= 0) {
        bits = bits << DIGIT_BITS | DIGITS[next];
        bitCount += DIGIT_BITS;
      } else if (!Character.isWhitespace(next)) {
        throw new IOException(
            "a part is not valid base64: it holds the byte 0x%02X.".formatted(next));
      }
    }
    bitCount -= Byte.SIZE;
    return (bits >> bitCount) & 0xff;
  }
}
