package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Content;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A reply's characters from the first that is not white space, which XML forbids before the
 * declaration and templates often print.
 *
 * @param reader of the characters
 * @param linesSkipped before them, to keep positions true
 */
public record XmlText(Reader reader, int linesSkipped) {
  private static final int LONGEST_DECLARATION = 256;
  private static final Pattern ENCODING =
      Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']");

  public static XmlText of(Content content) throws IOException {
    PushbackReader reader = new PushbackReader(content.reader(ownCharset(content.stream())));
    int lines = 0;
    int previous = 0;
    int next = reader.read();
    while (isSpace(next)) {
      if (next == '\r' || (next == '\n' && previous != '\r')) {
        lines++;
      }
      previous = next;
      next = reader.read();
    }
    if (next >= 0) {
      reader.unread(next);
    }
    return new XmlText(reader, lines);
  }

  /** Whether the first character is a {@code <}, in any usual charset. It reads nothing away. */
  public static boolean begins(InputStream in) throws IOException {
    in.mark(LONGEST_DECLARATION);
    int next = in.read();
    for (int i = 1; i < LONGEST_DECLARATION; i++, next = in.read()) {
      boolean mayBeMark = i <= 4 && next >= 0x80;
      if (!mayBeMark && next != 0 && !isSpace(next)) {
        break;
      }
    }
    in.reset();
    return next == '<';
  }

  /** What the document says of itself, which counts if no mark or header names a charset. */
  public static Charset ownCharset(InputStream in) throws IOException {
    in.mark(Integer.MAX_VALUE);
    Charset wide = wideCharset(in.readNBytes(4));
    in.reset();
    if (wide != null) {
      return wide;
    }
    int first = in.read();
    while (isSpace(first)) {
      first = in.read();
    }
    String start = (char) first + new String(in.readNBytes(LONGEST_DECLARATION), ISO_8859_1);
    in.reset();
    Matcher declaration = ENCODING.matcher(start);
    return declaration.lookingAt() ? named(declaration.group(1)) : UTF_8;
  }

  /** A document begins with an ASCII character, so zeros show the width and the byte order. */
  private static @Nullable Charset wideCharset(byte[] start) {
    if (start.length < 4 || (start[0] != 0 && start[1] != 0)) {
      return null;
    }
    if (start[1] == 0 && start[2] == 0 && (start[0] == 0 || start[3] == 0)) {
      return Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    return start[0] == 0 ? UTF_16BE : UTF_16LE;
  }

  /** The declaration was legible as ASCII, so one that claims UTF-16 or UTF-32 is stale. */
  private static Charset named(String name) {
    Charset charset = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    return charset.name().contains("UTF-") ? UTF_8 : charset;
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }
}
