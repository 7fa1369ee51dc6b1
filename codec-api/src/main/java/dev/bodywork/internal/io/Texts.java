package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** Turns text into bytes without the question marks that {@link String#getBytes} puts in. */
public final class Texts {
  private Texts() {}

  /**
   * The text in a charset.
   *
   * @throws IllegalArgumentException naming the first character that the charset lacks
   */
  public static byte[] encode(String text, Charset charset) {
    if (!charset.canEncode()) {
      throw new IllegalArgumentException("Java cannot write the charset " + charset + ".");
    }
    if (!charset.equals(UTF_8) || hasSurrogate(text)) {
      requireEncodable(text, charset);
    }
    return text.getBytes(charset);
  }

  /** Whether the text is digits, perhaps after a minus sign. */
  public static boolean isInteger(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    for (int i = first; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() > first;
  }

  private static boolean hasSurrogate(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static void requireEncodable(String text, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    if (encoder.canEncode(text)) {
      return;
    }
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int codePoint = text.codePointAt(i);
      if (!encoder.canEncode(Character.toString(codePoint))) {
        throw new IllegalArgumentException(
            "the character U+%04X cannot be written in %s.".formatted(codePoint, charset));
      }
    }
  }
}
