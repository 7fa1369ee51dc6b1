package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the charset of a body. The streams given to it support mark. */
public final class TextInput {
  /** UTF-32LE comes before UTF-16LE, whose mark begins its own. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark(UTF_8, List.of(0xEF, 0xBB, 0xBF)),
          new Mark(Charset.forName("UTF-32LE"), List.of(0xFF, 0xFE, 0, 0)),
          new Mark(Charset.forName("UTF-32BE"), List.of(0, 0, 0xFE, 0xFF)),
          new Mark(UTF_16LE, List.of(0xFF, 0xFE)),
          new Mark(UTF_16BE, List.of(0xFE, 0xFF)));

  private TextInput() {}

  private record Mark(Charset charset, List<Integer> bytes) {
    /** Stops at the first byte that differs, so as not to wait for a slow stream. */
    boolean begins(InputStream in) throws IOException {
      in.mark(bytes.size());
      int matched = 0;
      while (matched < bytes.size() && in.read() == bytes.get(matched)) {
        matched++;
      }
      in.reset();
      return matched == bytes.size();
    }
  }

  /** The charset by mark or header, with the stream left where it was. */
  public static @Nullable Charset detect(InputStream in, MediaType mediaType) throws IOException {
    Mark mark = markOf(in);
    return mark != null ? mark.charset() : declared(in, mediaType);
  }

  public static InputStream utf8(InputStream in, MediaType mediaType, Charset otherwise)
      throws IOException {
    Mark mark = markOf(in);
    Charset named = mark != null ? mark.charset() : declared(in, mediaType);
    int skipped = mark == null ? 0 : mark.bytes().size();
    in.skipNBytes(skipped);
    Charset charset = named == null ? otherwise : named;
    // UTF-8 holds all of ASCII, and is what a body so labelled is in if it has more.
    return charset.equals(UTF_8) || charset.equals(US_ASCII)
        ? Utf8Input.checked(in, charset, skipped)
        : new TranscodingInput(in, charset, skipped);
  }

  /** The text as well as it can be made out, for an error message or a test for blankness. */
  public static String approximate(byte[] bytes, int length, MediaType mediaType) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes, 0, length);
    try {
      Charset charset = detect(in, mediaType);
      String text = new String(bytes, 0, length, charset == null ? UTF_8 : charset);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException e) {
      throw new IllegalStateException("An array cannot fail to be read.", e);
    }
  }

  /** Whether a body in memory is all white space. It is left where it was. */
  public static boolean isBlank(InputStream in, MediaType mediaType) throws IOException {
    in.mark(Integer.MAX_VALUE);
    int next = in.read();
    for (int i = 0; next == 0 || isSpace(next) || (i < 4 && next >= 0x80); i++) {
      next = in.read();
    }
    in.reset();
    byte[] all = next < 0 ? in.readAllBytes() : null;
    boolean blank =
        all != null && approximate(all, all.length, mediaType).chars().allMatch(TextInput::isSpace);
    in.reset();
    in.mark(0);
    return blank;
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }

  private static @Nullable Mark markOf(InputStream in) throws IOException {
    int first = peek(in);
    for (Mark mark : MARKS) {
      if (first == mark.bytes().get(0) && mark.begins(in)) {
        return mark;
      }
    }
    return null;
  }

  /** With no mark, Java takes UTF-16 for big-endian, and Windows writes it the other way. */
  private static @Nullable Charset declared(InputStream in, MediaType mediaType)
      throws IOException {
    Charset charset = mediaType.charset().orElse(null);
    if (!UTF_16.equals(charset)) {
      return charset;
    }
    in.mark(2);
    boolean littleEndian = in.read() > 0 && in.read() == 0;
    in.reset();
    return littleEndian ? UTF_16LE : UTF_16BE;
  }

  public static int peek(InputStream in) throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return next;
  }

  static IOException invalid(Charset charset, long offset) {
    return new IOException(
        "the bytes at offset %s are not valid %s. The Content-Type must name the right charset"
            .formatted(offset, charset));
  }
}
