package dev.bodywork.tck;

import dev.bodywork.MediaType;
import org.jspecify.annotations.Nullable;

/** The formats that have a profile and an oracle of the kit's own. */
enum Format {
  JSON,
  XML,
  FORM,
  MULTIPART,
  OTHER;

  static Format of(MediaType type) {
    if (type.subtype().equals("json") || type.subtype().endsWith("+json")) {
      return JSON;
    } else if (type.subtype().equals("xml") || type.subtype().endsWith("+xml")) {
      return XML;
    } else if (MediaType.FORM.includes(type)) {
      return FORM;
    }
    return MediaType.MULTIPART.includes(type) ? MULTIPART : OTHER;
  }

  @Nullable Oracle oracle() {
    return switch (this) {
      case JSON -> new JsonOracle();
      case XML -> new XmlOracle();
      case FORM -> new FormOracle();
      case MULTIPART -> new MultipartOracle();
      case OTHER -> null;
    };
  }
}
