package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayList;
import java.util.List;

/** Turns text into bytes with no question marks put in, and back with few copies. */
public final class Texts {
  private static final int PIECE = 64_000;

  private Texts() {}

  /**
   * The rest of a stream of valid UTF-8. Long text is decoded in pieces and joined, as {@code new
   * String} takes five times its bytes once it meets a character past Latin-1.
   */
  public static String decode(InputStream utf8) throws IOException {
    if (utf8 instanceof ArrayInput whole && whole.available() <= PIECE) {
      return new String(whole.array(), whole.offset(), whole.available(), UTF_8);
    }
    List<String> pieces = new ArrayList<>();
    Reader reader = new InputStreamReader(utf8, UTF_8);
    char[] piece = new char[PIECE / 64];
    int used = 0;
    for (int count = 0; count >= 0; count = reader.read(piece, used, piece.length - used)) {
      used += count;
      if (used == piece.length) {
        pieces.add(new String(piece));
        piece = used < PIECE ? new char[2 * used] : piece;
        used = 0;
      }
    }
    pieces.add(new String(piece, 0, used));
    return String.join("", pieces);
  }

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
