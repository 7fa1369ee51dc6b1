package dev.bodywork.jaxb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.io.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

/** The characters of an XML 1.0 document: checked, escaped and encoded. */
final class XmlOutput {
  private static final String NAME_START =
      "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D"
          + "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD"
          + "\\x{10000}-\\x{EFFFF}";
  private static final String NAME_PART =
      "[" + NAME_START + "][-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040" + NAME_START + "]*+";
  private static final Pattern NAME = Pattern.compile(NAME_PART + "(?::" + NAME_PART + ")?");

  /** Names that passed, by hash. A race between threads costs only another check. */
  private static final String[] GOOD_NAMES = new String[1024];

  private final Writer out;
  private final Charset charset;
  private final boolean holdsAll;
  private final char[] buffer = new char[1024];
  private int used;

  XmlOutput(OutputStream out, Charset charset) throws IOException {
    String declaration = "<?xml version=\"1.0\" encoding=\"" + charset.name() + "\"?>";
    this.charset = charset;
    this.holdsAll = charset.equals(UTF_8) || charset.name().startsWith("UTF-");
    requireEncodable(declaration);
    this.out = new OutputStreamWriter(out, charset.newEncoder());
    markup(declaration);
  }

  void markup(char c) throws IOException {
    if (used == buffer.length) {
      drain();
    }
    buffer[used++] = c;
  }

  void markup(String text) throws IOException {
    int length = text.length();
    if (length <= buffer.length - used) {
      text.getChars(0, length, buffer, used);
      used += length;
    } else {
      drain();
      out.write(text);
    }
  }

  void name(String name) throws IOException {
    int slot = name.hashCode() & (GOOD_NAMES.length - 1);
    if (!name.equals(GOOD_NAMES[slot])) {
      if (!NAME.matcher(name).matches()) {
        throw new IOException("\"" + name + "\" is not an XML name");
      }
      GOOD_NAMES[slot] = name;
    }
    requireEncodable(name);
    markup(name);
  }

  void text(char[] text, int start, int end, boolean inAttribute) throws IOException {
    int i = start;
    while (i < end) {
      char c = text[i];
      if (c >= ' ' && c < 0x7F && c != '<' && c != '>' && c != '&' && c != '"') {
        markup(c);
        i++;
      } else {
        int codePoint = Character.codePointAt(text, i, end);
        special(codePoint, inAttribute);
        i += Character.charCount(codePoint);
      }
    }
  }

  void finish() throws IOException {
    drain();
    out.close();
  }

  private void special(int c, boolean inAttribute) throws IOException {
    switch (c) {
      case '<' -> markup("&lt;");
      case '>' -> markup("&gt;");
      case '&' -> markup("&amp;");
      case '"' -> markup(inAttribute ? "&quot;" : "\"");
      case '\t' -> markup(inAttribute ? "&#9;" : "\t");
      case '\n' -> markup(inAttribute ? "&#10;" : "\n");
      case '\r' -> markup("&#13;");
      default -> other(c);
    }
  }

  private void other(int c) throws IOException {
    if (c < ' ' || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF) {
      throw new IOException(
          "XML cannot hold the character U+%04X. Remove it, or send the value as a byte[] property"
              .formatted(c));
    }
    if (!holdsAll && !survives(Character.toString(c))) {
      markup("&#" + c + ";");
    } else if (Character.isBmpCodePoint(c)) {
      markup((char) c);
    } else {
      markup(Character.highSurrogate(c));
      markup(Character.lowSurrogate(c));
    }
  }

  /** Some encoders accept a character and write another, as Shift_JIS does with the yen sign. */
  private boolean survives(String character) {
    return new String(character.getBytes(charset), charset).equals(character);
  }

  private void requireEncodable(String markup) throws IOException {
    if (!holdsAll) {
      try {
        Texts.encode(markup, charset);
      } catch (IllegalArgumentException e) {
        throw new IOException("in " + markup + ", " + e.getMessage(), e);
      }
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }
}
