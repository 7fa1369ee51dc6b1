package dev.bodywork.tck.internal.value;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values as ASCII text that hides nothing. Two values are alike if they are shown alike. */
public final class Shown {
  private static final int LONGEST = 400;
  private static final int DEEPEST = 40;

  private Shown() {}

  public static String value(@Nullable Object value) {
    return value(value, 0);
  }

  /** A value that is not the other, with the classes in it if nothing else tells them apart. */
  public static String unlike(@Nullable Object value, Object other) {
    String shown = value(value);
    return shown.equals(value(other))
        ? shown + ", but as " + classes(value).distinct().toList()
        : shown;
  }

  public static String bytes(byte[] bytes) {
    return escaped(new String(bytes, ISO_8859_1), "\\x");
  }

  /** A piece of readable length, which holds the given position. */
  public static String clipped(String text, int position) {
    if (text.length() <= LONGEST) {
      return text;
    }
    int start = position < LONGEST ? 0 : position - LONGEST / 4;
    String piece = text.substring(start, Math.min(text.length(), start + LONGEST));
    return (start == 0 ? "" : "...") + piece + "... (" + text.length() + " characters)";
  }

  private static String value(@Nullable Object value, int depth) {
    if (value == null || depth > DEEPEST) {
      return value == null ? "null" : "...";
    } else if (value instanceof String text) {
      return '"' + escaped(text, "\\u00").replace("\"", "\\\"") + '"';
    } else if (value instanceof byte[] bytes) {
      return "bytes " + bytes(bytes);
    } else if (value instanceof Optional<?> optional) {
      return optional
          .map(each -> "Optional.of(" + value(each, depth + 1) + ")")
          .orElse("Optional.empty()");
    } else if (Trees.isSequence(value)) {
      return Trees.elements(value).stream().map(each -> value(each, depth + 1)).toList().toString();
    } else if (value instanceof Map<?, ?> map) {
      Map<String, String> sorted = new TreeMap<>();
      map.forEach(
          (key, each) -> sorted.put(escaped(String.valueOf(key), "\\u00"), value(each, depth + 1)));
      return sorted.toString();
    } else if (Members.isSample(value)) {
      return value.getClass().getSimpleName() + value(Members.of(value), depth);
    }
    return Trees.text(value);
  }

  private static Stream<String> classes(@Nullable Object value) {
    if (value == null) {
      return Stream.empty();
    }
    Stream<String> inner = Trees.parts(value).stream().flatMap(Shown::classes);
    return Stream.concat(Stream.of(value.getClass().getSimpleName()), inner);
  }

  private static String escaped(String text, String bytePrefix) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\r\n\t\\".indexOf(c);
      if (named >= 0) {
        shown.append('\\').append("rnt\\".charAt(named));
      } else if (c > 0xff) {
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else if (c < ' ' || c > '~') {
        shown.append(bytePrefix).append(HexFormat.of().toHexDigits((byte) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }
}
