package dev.bodywork.form.internal;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON on its way to or from the codec, as maps, lists, strings, booleans and numbers. No library
 * is at hand here, and a codec's own untyped numbers would lose their digits.
 */
public final class JsonTree {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** An object that the codec wrote. */
  static final class Members extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;
  }

  /** An array that the codec wrote. */
  static final class Elements extends ArrayList<@Nullable Object> {
    private static final long serialVersionUID = 1L;
  }

  /** JSON text that goes into a document as it is. */
  record Verbatim(String json) {}

  /** A number, spelt as it was. */
  static final class Digits extends Number {
    private static final long serialVersionUID = 1L;

    private final String text;

    private Digits(String text) {
      this.text = text;
    }

    @Override
    public int intValue() {
      return (int) longValue();
    }

    @Override
    public long longValue() {
      return (long) doubleValue();
    }

    @Override
    public float floatValue() {
      return (float) doubleValue();
    }

    @Override
    public double doubleValue() {
      return Double.parseDouble(text);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private final String json;
  private int at;

  private JsonTree(String json) {
    this.json = json;
  }

  /** Whether the value is an object or array that the codec has written already. */
  public static boolean isWritten(Object value) {
    return value instanceof Members || value instanceof Elements;
  }

  /** The JSON of a tree. */
  public static String write(@Nullable Object tree) {
    StringBuilder out = new StringBuilder();
    write(tree, out);
    return out.toString();
  }

  /** The text as a number, if JSON would take it for one, and else as it is. */
  static Object numberOrText(String text) {
    return NUMBER.matcher(text).matches() ? new Digits(text) : text;
  }

  /** Only for what a codec has just written, and so is well-formed and of bounded depth. */
  static @Nullable Object parse(String json) {
    return new JsonTree(json).value();
  }

  private @Nullable Object value() {
    char first = peek();
    if (first == '"') {
      return string();
    } else if (first == '{') {
      Members members = new Members();
      while (hasMore('}')) {
        String name = string();
        peek();
        at++;
        if (members.containsKey(name)) {
          throw new IllegalArgumentException("the JSON codec writes \"" + name + "\" twice.");
        }
        members.put(name, value());
      }
      return members;
    } else if (first == '[') {
      Elements elements = new Elements();
      while (hasMore(']')) {
        elements.add(value());
      }
      return elements;
    }
    int start = at;
    while (at < json.length() && json.charAt(at) > ' ' && ",]}".indexOf(json.charAt(at)) < 0) {
      at++;
    }
    String word = json.substring(start, at);
    return switch (word) {
      case "null" -> null;
      case "true", "false" -> Boolean.valueOf(word);
      default -> numberOrText(word);
    };
  }

  /** Steps over the opening bracket or a comma, or over the closing bracket. */
  private boolean hasMore(char close) {
    if (peek() != close) {
      at++;
    }
    boolean closes = peek() == close;
    at += closes ? 1 : 0;
    return !closes;
  }

  private char peek() {
    while (json.charAt(at) <= ' ') {
      at++;
    }
    return json.charAt(at);
  }

  private String string() {
    StringBuilder text = new StringBuilder();
    for (at++; json.charAt(at) != '"'; at++) {
      if (json.charAt(at) != '\\') {
        text.append(json.charAt(at));
      } else if (json.charAt(++at) == 'u') {
        text.append((char) HexFormat.fromHexDigits(json, at + 1, at + 5));
        at += 4;
      } else {
        text.append(ESCAPED.charAt(ESCAPES.indexOf(json.charAt(at))));
      }
    }
    at++;
    return text.toString();
  }

  private static void write(@Nullable Object tree, StringBuilder out) {
    if (tree instanceof Map<?, ?> members) {
      String separator = "";
      out.append('{');
      for (Map.Entry<?, ?> member : members.entrySet()) {
        write(String.valueOf(member.getKey()), out.append(separator));
        write(member.getValue(), out.append(':'));
        separator = ",";
      }
      out.append('}');
    } else if (tree instanceof List<?> elements) {
      out.append('[');
      for (int i = 0; i < elements.size(); i++) {
        write(elements.get(i), out.append(i == 0 ? "" : ","));
      }
      out.append(']');
    } else if (tree instanceof String text) {
      out.append('"');
      text.codePoints().forEach(each -> escape(each, out));
      out.append('"');
    } else {
      out.append(tree instanceof Verbatim verbatim ? verbatim.json() : String.valueOf(tree));
    }
  }

  private static void escape(int codePoint, StringBuilder out) {
    if (codePoint < ' ' || Character.getType(codePoint) == Character.SURROGATE) {
      out.append("\\u").append(HexFormat.of().toHexDigits((char) codePoint));
    } else {
      out.append(codePoint == '"' || codePoint == '\\' ? "\\" : "").appendCodePoint(codePoint);
    }
  }
}
