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
              "text/x-json",
              "application/x-amz-json-1.0",
              "application/x-amz-json-1.1",
              "application/json-rpc",
              "application/x-ndjson",
              "application/ndjson",
              "application/jsonl",
              "application/jsonlines",
              "application/x-jsonlines",
              "application/nd-json",
              "application/x-jsonl",
              "application/json-lines",
              "application/x-ldjson",
              "*/*+ndjson",
              "*/*+x-ndjson",
              "*/*+jsonl",
              "application/json-seq",
              "*/*+json-seq",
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
    String subtype = mediaType.subtype();
    if (subtype.equals("stream+json")) {
      return LINES;
    }
    return switch (subtype.substring(subtype.lastIndexOf('+') + 1)) {
      case "ndjson", "x-ndjson", "nd-json", "x-ldjson", "jsonl", "x-jsonl" -> LINES;
      case "jsonlines", "x-jsonlines", "json-lines" -> LINES;
      case "json-seq" -> RECORDS;
      case "event-stream" -> EVENTS;
      default -> DOCUMENT;
    };
  }
}
