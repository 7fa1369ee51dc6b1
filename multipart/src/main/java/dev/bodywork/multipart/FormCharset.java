package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The charset of the text in one reply that names none itself. RFC 7578 lets the field {@code
 * _charset_} give it, before or after the fields that need it.
 */
final class FormCharset {
  static final String FIELD = "_charset_";

  private volatile @Nullable String name;
  private boolean fromField;
  private boolean reliedOn;

  FormCharset(MediaType reply) {
    this.name = reply.parameter("charset").orElse(null);
  }

  /** A part's label, with this charset if it is for text and has none. */
  @Nullable MediaType complete(@Nullable MediaType label) {
    String charset = name;
    MediaType type = label == null ? MediaType.TEXT.withoutParameters() : label;
    return charset != null && serves(label) ? type.withParameter("charset", charset) : label;
  }

  /** Whether it is anything but UTF-8, which a part that is sent on need not name. */
  boolean isUnusual() {
    return !UTF_8.equals(known(name));
  }

  /** Notes that text which is not ASCII has been read from a part with this label. */
  void relyOn(@Nullable MediaType label) {
    reliedOn |= serves(label);
  }

  /** Headers are UTF-8 if they can be, or else in this charset, or else ISO-8859-1. */
  String headers(byte[] block) {
    String text = new String(block, UTF_8);
    if (text.indexOf('\uFFFD') < 0 || decode(block, UTF_8) != null) {
      return text;
    }
    reliedOn = true;
    Charset charset = known(name);
    String legacy = charset == null ? null : decode(block, charset);
    return legacy != null && legacy.contains(":") ? legacy : new String(block, ISO_8859_1);
  }

  /**
   * Takes the value of the field.
   *
   * @return false if text has already been read in another charset
   * @throws IOException if an earlier such field named another
   */
  boolean declare(String charset) throws IOException {
    Charset before = known(name);
    boolean same =
        charset.equalsIgnoreCase(name) || (before != null && before.equals(known(charset)));
    if (fromField && !same) {
      throw new IOException("it has two _charset_ fields, which disagree.");
    }
    boolean inTime = same || !reliedOn;
    name = charset;
    fromField = true;
    return inTime;
  }

  private static boolean serves(@Nullable MediaType label) {
    return label == null
        || (MediaType.TEXT.includes(label) && label.parameter("charset").isEmpty());
  }

  private static @Nullable Charset known(@Nullable String name) {
    try {
      return name == null ? UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static @Nullable String decode(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException invalid) {
      return null;
    }
  }
}
