package dev.bodywork.tck.internal.format;

import dev.bodywork.tck.internal.value.Trees;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a tree in any of the ways that RFC 8259 allows. */
public final class JsonText {
  private static final String ESCAPED = "\"\\\b\f\n\r\t/";
  private static final String ESCAPES = "\"\\bfnrt/";

  private final StringBuilder json = new StringBuilder();
  private final Whim whim;
  private final String[] spaces;

  private JsonText(Whim whim, String... spaces) {
    this.whim = whim;
    this.spaces = spaces;
  }

  public static String document(Object tree, Whim whim) {
    return new JsonText(whim, "", "", " ", "\t", "\n", "\r\n  ", "\r").write(tree);
  }

  /** With no line break. */
  public static String line(Object tree, Whim whim) {
    return new JsonText(whim, "", "", " ", "\t").write(tree);
  }

  private String write(Object tree) {
    value(whim.reordered(tree));
    return json.toString();
  }

  private void value(@Nullable Object tree) {
    space();
    if (tree instanceof Map<?, ?> members) {
      enclosed('{', members.entrySet(), '}');
    } else if (tree instanceof Map.Entry<?, ?> member) {
      value(member.getKey());
      json.append(':');
      value(member.getValue());
    } else if (tree instanceof List<?> elements) {
      enclosed('[', elements, ']');
    } else if (tree instanceof String text) {
      string(text);
    } else {
      json.append(tree instanceof Number number ? number(number) : tree);
    }
    space();
  }

  private void enclosed(char open, Collection<?> items, char close) {
    json.append(open);
    String separator = "";
    for (Object item : items) {
      json.append(separator);
      value(item);
      separator = ",";
    }
    space();
    json.append(close);
  }

  private String number(Number number) {
    if (number instanceof Double real) {
      if (!Double.isFinite(real)) {
        throw new IllegalArgumentException("JSON cannot hold " + real);
      }
      String text = real.toString();
      return text.contains("E")
          ? text.replace(
              "E", text.contains("E-") ? whim.of("E", "e") : whim.of("E", "e", "E+", "e+0"))
          : text + whim.of("", "0", "e0", "E-0");
    }
    return number instanceof BigDecimal && whim.oneIn(2) ? number.toString() : Trees.text(number);
  }

  private void string(String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int point = text.codePointAt(i);
      int named = ESCAPED.indexOf(point);
      if (whim.oneIn(5) || (point < ' ' && named < 0)) {
        for (char unit : Character.toChars(point)) {
          json.append("\\u").append(whim.hex(unit, 4));
        }
      } else if (named >= 0 && (point != '/' || whim.oneIn(2))) {
        json.append('\\').append(ESCAPES.charAt(named));
      } else {
        json.appendCodePoint(point);
      }
    }
    json.append('"');
  }

  private void space() {
    json.append(whim.of(spaces));
  }
}
