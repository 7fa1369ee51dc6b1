package dev.bodywork.internal.http;

import dev.bodywork.MediaType;
import java.util.Map;

/** What the core asks of a media type, beyond its API. */
public final class MediaTypes {
  private MediaTypes() {}

  public static boolean isRange(MediaType mediaType) {
    return mediaType.type().equals("*") || mediaType.subtype().charAt(0) == '*';
  }

  /** Adds the parameters that only the other type has. */
  public static MediaType withDefaults(MediaType mediaType, MediaType other) {
    MediaType merged = mediaType;
    for (Map.Entry<String, String> parameter : other.parameters().entrySet()) {
      if (!mediaType.parameters().containsKey(parameter.getKey())) {
        merged = merged.withParameter(parameter.getKey(), parameter.getValue());
      }
    }
    return merged;
  }
}
