package dev.bodywork;

import dev.bodywork.internal.io.Excerpt;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and writes the grammar of RFC 9110, section 8.3.1. */
final class MediaTypeSyntax {
  private static final boolean[] TOKEN = new boolean[128];

  static {
    for (char c = 0; c < TOKEN.length; c++) {
      TOKEN[c] = Character.isLetterOrDigit(c) || "!#$%&'*+-.^_`|~".indexOf(c) >= 0;
    }
  }

  private final String text;
  private final boolean lenient;
  private int position;

  private MediaTypeSyntax(String text, boolean lenient) {
    this.text = text;
    this.lenient = lenient;
  }

  static MediaType parse(String text) {
    return new MediaTypeSyntax(text, false).mediaType();
  }

  /** Also takes what servers get wrong: unquoted specials, stray spaces, single quotes. */
  static @Nullable MediaType salvage(String text) {
    try {
      return new MediaTypeSyntax(text, true).mediaType();
    } catch (IllegalArgumentException hopeless) {
      return null;
    }
  }

  static String format(String type, String subtype, Map<String, String> parameters) {
    StringBuilder text = new StringBuilder(type).append('/').append(subtype);
    parameters.forEach(
        (name, value) -> text.append("; ").append(name).append('=').append(written(name, value)));
    return text.toString();
  }

  /**
   * The value of a parameter as a header has it.
   *
   * @throws IllegalArgumentException if a header cannot hold the name or the value
   */
  static String written(String name, String value) {
    if (isToken(name) && isToken(value) && readUnquoted(name, value).equals(value)) {
      return value;
    }
    checkParameter(name, value);
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static void checkParameter(String name, String value) {
    if (!isToken(name) || !isQuotable(value)) {
      throw new IllegalArgumentException(
          "A media type cannot hold the parameter \"" + Excerpt.escape(name + "=" + value) + "\".");
    }
  }

  private MediaType mediaType() {
    skipSpace();
    String type = token("a type").toLowerCase(Locale.ROOT);
    expect('/');
    String subtype = token("a subtype").toLowerCase(Locale.ROOT);
    Map<String, String> parameters = new LinkedHashMap<>();
    for (skipSpace(); position < text.length(); skipSpace()) {
      try {
        parameter(parameters);
      } catch (IllegalArgumentException malformed) {
        if (!lenient) {
          throw malformed;
        }
        upTo(";");
      }
    }
    return new MediaType(type, subtype, parameters);
  }

  private void parameter(Map<String, String> parameters) {
    expect(';');
    skipSpace();
    if (position == text.length() || isAt(';')) {
      return;
    }
    String name = token("a parameter name").toLowerCase(Locale.ROOT);
    if (lenient) {
      skipSpace();
    }
    expect('=');
    if (lenient) {
      skipSpace();
    }
    String value = isAt('"') ? quoted() : unquoted(name);
    checkParameter(name, value);
    parameters.putIfAbsent(name, value);
  }

  private String unquoted(String name) {
    return readUnquoted(name, lenient ? upTo(";,").strip() : token("a parameter value"));
  }

  /** Some servers put a charset in single quotes, which the grammar takes for part of a token. */
  private static String readUnquoted(String name, String value) {
    return name.equalsIgnoreCase("charset") ? value.replace("'", "") : value;
  }

  private String quoted() {
    StringBuilder value = new StringBuilder();
    for (position++; position < text.length() && !isAt('"'); position++) {
      if (isAt('\\') && position + 1 < text.length()) {
        position++;
      }
      value.append(text.charAt(position));
    }
    expect('"');
    return value.toString();
  }

  private String token(String what) {
    int start = position;
    while (position < text.length() && isToken(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw malformed(what);
    }
    return text.substring(start, position);
  }

  private String upTo(String delimiters) {
    int start = position;
    while (position < text.length() && delimiters.indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  private void skipSpace() {
    while (isAt(' ') || isAt('\t')) {
      position++;
    }
  }

  private void expect(char c) {
    if (!isAt(c)) {
      throw malformed("'" + c + "'");
    }
    position++;
  }

  private boolean isAt(char c) {
    return position < text.length() && text.charAt(position) == c;
  }

  private IllegalArgumentException malformed(String expected) {
    return new IllegalArgumentException(
        "\"%s\" is not a media type: expected %s at index %s."
            .formatted(Excerpt.of(text), expected, position));
  }

  private static boolean isToken(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isToken(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static boolean isToken(char c) {
    return c < TOKEN.length && TOKEN[c];
  }

  private static boolean isQuotable(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < ' ' && c != '\t') || c == 0x7f || c > 0xff) {
        return false;
      }
    }
    return true;
  }
}
