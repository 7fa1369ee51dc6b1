package dev.bodywork.multipart;

import dev.bodywork.MediaType;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a part's headers before its value is looked at.
 *
 * @param name of the field
 * @param fileName that the caller gave
 * @param mediaType that the caller gave
 * @param headers any others
 */
record Heading(
    @Nullable String name,
    @Nullable String fileName,
    @Nullable MediaType mediaType,
    PartHeaders headers) {
  static final Heading NONE = new Heading(null, null, null, PartHeaders.NONE);

  static Heading named(String name) {
    return new Heading(name, null, null, PartHeaders.NONE);
  }

  /** The part's own settings, under this name unless it has one. */
  Heading with(Part part) {
    return new Heading(
        part.name().orElse(name),
        part.fileName().orElse(null),
        part.mediaType().orElse(null),
        part.headerLines().without(PartHeaders.TYPE));
  }

  Heading withMediaType(@Nullable MediaType type) {
    return new Heading(name, fileName, type, headers);
  }

  Heading withFileName(@Nullable String file) {
    return new Heading(name, file, mediaType, headers);
  }

  /** What errors call the part. */
  String field() {
    return name == null ? "" : name;
  }

  boolean isMultipart() {
    return mediaType != null && mediaType.type().equals("multipart");
  }

  /** Whether a scalar is sent as its text, and not by a codec. */
  boolean isPlainText() {
    return mediaType == null || MediaType.TEXT.includes(mediaType);
  }
}
