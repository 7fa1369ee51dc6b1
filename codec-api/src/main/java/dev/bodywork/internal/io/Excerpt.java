package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Shows the start of foreign text on one line of an error message. */
public final class Excerpt {
  static final int CHARACTERS = 200;

  /** Enough bytes for that many characters in any charset. */
  public static final int BYTES = 4 * CHARACTERS + 8;

  private Excerpt() {}

  public static String of(String text) {
    if (text.codePointCount(0, text.length()) <= CHARACTERS) {
      return escape(text);
    }
    return escape(text.substring(0, text.offsetByCodePoints(0, CHARACTERS))) + "...";
  }

  public static String of(byte[] utf8) {
    return of(new String(utf8, 0, Math.min(utf8.length, BYTES), UTF_8));
  }

  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> escaped.append("\\n");
        case '\r' -> escaped.append("\\r");
        case '\t' -> escaped.append("\\t");
        default -> escaped.append(Character.isISOControl(c) ? "\\x%02X".formatted((int) c) : c);
      }
    }
    return escaped.toString();
  }
}
