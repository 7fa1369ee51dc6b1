package dev.bodywork.multipart;

import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Content-Transfer-Encoding of RFC 2045, which mail-like multiparts still use. */
enum TransferEncoding {
  NONE,
  BASE64,
  QUOTED_PRINTABLE,
  UNKNOWN;

  private static final Pattern COMMENTS_AND_QUOTES = Pattern.compile("\\([^()]*\\)|\"|;.*");

  /** The standard's names for no encoding, and what servers write when they mean that. */
  private static final Pattern PLAIN =
      Pattern.compile("([78]-?bits?|binary|none|identity|text|utf-?8|(us-)?ascii|iso-8859-\\d+)?");

  static TransferEncoding of(@Nullable String header) {
    if (header == null) {
      return NONE;
    }
    String name =
        COMMENTS_AND_QUOTES.matcher(header).replaceAll("").trim().toLowerCase(Locale.ROOT);
    return switch (name) {
      case "base64" -> BASE64;
      case "quoted-printable" -> QUOTED_PRINTABLE;
      default -> PLAIN.matcher(name).matches() ? NONE : UNKNOWN;
    };
  }

  boolean isUndone() {
    return this == BASE64 || this == QUOTED_PRINTABLE;
  }

  InputStream decode(InputStream in) {
    return switch (this) {
      case BASE64 -> new Base64Input(in);
      case QUOTED_PRINTABLE -> new QuotedPrintableInput(in);
      case NONE, UNKNOWN -> in;
    };
  }
}
