package dev.bodywork.multipart;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headers of a part. They stay one string, as a map of many short headers would take far more
 * memory than the reply that the limits allowed.
 *
 * @param lines each {@code Name: value} and CRLF
 */
record PartHeaders(String lines) {
  static final String TYPE = "Content-Type";
  static final String DISPOSITION = "Content-Disposition";
  static final String TRANSFER_ENCODING = "Content-Transfer-Encoding";
  static final PartHeaders NONE = new PartHeaders("");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\t]]");

  static void check(String name, String value) {
    if (!isName(name)) {
      throw new IllegalArgumentException(
          "\"%s\" cannot be the name of a header."
              .formatted(CONTROL.matcher(name).replaceAll("?")));
    }
    if (CONTROL.matcher(value).find()) {
      throw new IllegalArgumentException(
          "The header %s of a part cannot hold CR, LF or another control character."
              .formatted(name));
    }
  }

  /** Unfolds and trims the lines. */
  static PartHeaders parse(String block) throws IOException {
    StringBuilder lines = new StringBuilder(block.length() + 16);
    for (int start = 0, end; start < block.length(); start = end + 1) {
      end = endOfLine(block, start);
      String line = block.substring(start, end);
      if (line.isBlank()) {
        continue;
      }
      int colon = line.indexOf(':');
      String name = line.substring(0, Math.max(colon, 0)).trim();
      if ((line.charAt(0) == ' ' || line.charAt(0) == '\t') && !lines.isEmpty()) {
        lines.insert(lines.length() - 2, " " + line.trim());
      } else if (isName(name)) {
        lines.append(name).append(": ").append(line.substring(colon + 1).trim()).append("\r\n");
      } else {
        throw new IOException("a line among the headers of a part is not a header.");
      }
    }
    return new PartHeaders(lines.toString());
  }

  PartHeaders with(String name, String value) {
    return new PartHeaders(lines + name + ": " + value + "\r\n");
  }

  PartHeaders without(String name) {
    if (first(name) == null) {
      return this;
    }
    Stream<String> kept = lines.lines().filter(line -> !isNamed(line, 0, name));
    return new PartHeaders(kept.map(line -> line + "\r\n").collect(Collectors.joining()));
  }

  @Nullable String first(String name) {
    for (int at = 0; at < lines.length(); at = lines.indexOf('\n', at) + 1) {
      if (isNamed(lines, at, name)) {
        return lines.substring(lines.indexOf(':', at) + 2, lines.indexOf('\r', at));
      }
    }
    return null;
  }

  Map<String, List<String>> toMap() {
    Map<String, List<String>> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line : lines.lines().toList()) {
      int colon = line.indexOf(':');
      map.computeIfAbsent(line.substring(0, colon), name -> new ArrayList<>())
          .add(line.substring(colon + 2));
    }
    map.replaceAll((name, values) -> List.copyOf(values));
    return Collections.unmodifiableMap(map);
  }

  private static boolean isNamed(String text, int at, String name) {
    return text.regionMatches(true, at, name, 0, name.length())
        && text.startsWith(":", at + name.length());
  }

  private static int endOfLine(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\r' && text.charAt(at) != '\n') {
      at++;
    }
    return at;
  }

  /** A token. A line that began with two dashes could be taken for a boundary. */
  private static boolean isName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && "-0123456789_!#$%&'*+.^`|~".indexOf(c) < 0) {
        return false;
      }
    }
    return !name.isEmpty() && !name.startsWith("--");
  }
}
