package dev.bodywork.json.internal;

import dev.bodywork.MediaType;
import java.util.List;
import java.util.stream.Stream;

/** How a media type sets a run of values apart. */
enum Framing {
  /** One JSON text; a run is an array. */
  DOCUMENT("", ""),
  /** NDJSON. */
  LINES("", "\n"),
  /** RFC 7464. */
  RECORDS("\u001e", "\n"),
  /** Server-sent events. */
  EVENTS("data: ", "\n\n");

  static final List<MediaType> MEDIA_TYPES =
      Stream.of(
              "application/json",
              "*/*+json",
              "text/json",
              "application/x-json",
              "application/x-ndjson",
              "application/ndjson",
              "application/jsonl",
              "application/jsonlines",
              "application/x-jsonlines",
              "application/json-seq",
              "text/event-stream")
          .map(MediaType::parse)
          .toList();

  final String before;
  final String after;

  Framing(String before, String after) {
    this.before = before;
    this.after = after;
  }

  static Framing of(MediaType mediaType) {
    return switch (mediaType.subtype()) {
      case "x-ndjson", "ndjson", "jsonl", "jsonlines", "x-jsonlines", "stream+json" -> LINES;
      case "json-seq" -> RECORDS;
      case "event-stream" -> EVENTS;
      default -> DOCUMENT;
    };
  }
}
