package dev.bodywork.multipart;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.fileupload2.core.ParameterParser;
import org.jspecify.annotations.Nullable;

/**
 * The names in a Content-Disposition header.
 *
 * @param name of the field
 * @param fileName of the file
 */
record Disposition(@Nullable String name, @Nullable String fileName) {
  /** The form of RFC 8187: charset, language, escaped text. */
  private static final Pattern EXTENDED = Pattern.compile("([\\w-]+)'[^']*'(.*)");

  /**
   * A name as browsers put it between quotes. A backslash at the very end is escaped too, as many
   * servers would take it to escape the closing quote, and read on into the next parameter.
   */
  static String escape(String name) {
    String escaped = name.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A");
    return escaped.endsWith("\\") ? escaped.substring(0, escaped.length() - 1) + "%5C" : escaped;
  }

  /** Takes what browsers, mail software and servers write, and skips what it cannot read. */
  static Disposition parse(@Nullable String header) {
    Map<String, String> parameters = header == null ? Map.of() : parameters(header);
    boolean starred = header != null && header.indexOf('*') >= 0;
    return new Disposition(
        pick(parameters, "name", starred), decodeWords(pick(parameters, "filename", starred)));
  }

  /** Whether the header is one that a part of multipart/form-data may have. */
  static boolean isFormField(String header) {
    String kind = header.substring(0, until(header, 0, ';')).trim();
    return kind.equalsIgnoreCase("form-data") && parse(header).name() != null;
  }

  /** Whether the name is ASCII, with nothing to escape. */
  static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= '"' || c == '\\' || c >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable String pick(
      Map<String, String> parameters, String key, boolean starred) {
    String extended = starred ? extended(joined(parameters, key)) : null;
    String plain = parameters.get(key);
    return extended != null || plain == null ? extended : unescape(plain);
  }

  /** RFC 2231 lets a long value come in numbered sections, each of them escaped or not. */
  private static String joined(Map<String, String> parameters, String key) {
    StringBuilder value = new StringBuilder(parameters.containsKey(key + "*0") ? "UTF-8''" : "");
    for (int i = 0; ; i++) {
      String escaped = parameters.get(key + "*" + i + "*");
      String plain = parameters.get(key + "*" + i);
      if (escaped != null) {
        value.append(escaped);
      } else if (plain != null) {
        value.append(plain.replace("%", "%25"));
      } else {
        return parameters.getOrDefault(key + "*", value.toString());
      }
    }
  }

  private static String unescape(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    String name = text.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    return name.endsWith("%5C") ? name.substring(0, name.length() - 3) + "\\" : name;
  }

  /** Mail software, and .NET, write a file name that is not ASCII as words of RFC 2047. */
  private static @Nullable String decodeWords(@Nullable String fileName) {
    if (fileName == null || !fileName.startsWith("=?") || !fileName.endsWith("?=")) {
      return fileName;
    }
    try {
      String text = new ParameterParser().parse("n=\"" + fileName + '"', ';').get("n");
      return text == null || text.indexOf('\uFFFD') >= 0 ? fileName : text;
    } catch (IllegalArgumentException malformed) {
      return fileName;
    }
  }

  private static @Nullable String extended(String value) {
    Matcher parts = EXTENDED.matcher(value);
    if (!parts.matches()) {
      return null;
    }
    try {
      String escaped = parts.group(2).replace("+", "%2B");
      String text = URLDecoder.decode(escaped, Charset.forName(parts.group(1)));
      return text.indexOf('\uFFFD') < 0 ? text : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static Map<String, String> parameters(String header) {
    Map<String, String> parameters = new HashMap<>();
    for (int at = until(header, 0, ';') + 1; at < header.length(); ) {
      int end = until(header, at, '=');
      if (header.startsWith("=", end)) {
        String key = header.substring(at, end).trim().toLowerCase(Locale.ROOT);
        StringBuilder value = new StringBuilder();
        end = value(header, end + 1, value);
        parameters.putIfAbsent(key, value.toString());
      }
      at = end + 1;
    }
    return parameters;
  }

  /** Reads one value, and gives the position of the semicolon after it. */
  private static int value(String header, int from, StringBuilder value) {
    int end = until(header, from, '"');
    if (!header.startsWith("\"", end) || !header.substring(from, end).isBlank()) {
      end = until(header, end, ';');
      value.append(header.substring(from, end).trim());
      return end;
    }
    int lastQuote = header.lastIndexOf('"');
    int at = end + 1;
    for (; at < header.length() && header.charAt(at) != '"'; at++) {
      // Browsers leave backslashes as they are, so one is an escape only where it could be needed.
      if (header.charAt(at) == '\\'
          && (header.startsWith("\\", at + 1)
              || (header.startsWith("\"", at + 1) && at + 1 < lastQuote))) {
        at++;
      }
      value.append(header.charAt(at));
    }
    return until(header, at, ';');
  }

  /** The position of the next such character or semicolon, or the end. */
  private static int until(String text, int from, char stop) {
    int at = from;
    while (at < text.length() && text.charAt(at) != stop && text.charAt(at) != ';') {
      at++;
    }
    return at;
  }
}
