package dev.bodywork.tck.internal.format;

import dev.bodywork.MediaType;
import org.jspecify.annotations.Nullable;

/** The formats that have a profile and an oracle of the kit's own. */
public enum Format {
  JSON,
  XML,
  FORM,
  MULTIPART,
  OTHER;

  public static Format of(MediaType type) {
    if (type.subtype().equals("json") || type.subtype().endsWith("+json")) {
      return JSON;
    } else if (type.subtype().equals("xml") || type.subtype().endsWith("+xml")) {
      return XML;
    } else if (MediaType.FORM.includes(type)) {
      return FORM;
    }
    return MediaType.MULTIPART.includes(type) ? MULTIPART : OTHER;
  }

  /** Whether the text can be a name that every server reads back as it is. */
  public boolean holdsAsName(String text) {
    return switch (this) {
      case JSON, OTHER -> true;
      case XML -> text.matches("[A-Za-z][\\w.-]*");
      case FORM -> text.matches("[^\\[\\]]+") && !text.isBlank();
      case MULTIPART ->
          text.matches("[^\"\\\\\\p{Cntrl}]+") && text.equals(text.strip()) && !text.contains("=?");
    };
  }

  public @Nullable Oracle oracle() {
    return switch (this) {
      case JSON -> new JsonOracle();
      case XML -> new XmlOracle();
      case FORM -> new FormOracle();
      case MULTIPART -> new MultipartOracle();
      case OTHER -> null;
    };
  }
}
