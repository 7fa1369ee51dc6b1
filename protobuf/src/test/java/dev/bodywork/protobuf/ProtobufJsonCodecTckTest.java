package dev.bodywork.protobuf;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.JSON_LINES;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.MediaType;
import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import java.lang.reflect.Type;

/**
 * Replies only: canonical JSON writes a 64-bit number as a string, where the kit wants a number.
 */
class ProtobufJsonCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    AsMessages reader =
        new AsMessages(new ProtobufJsonCodec()) {
          @Override
          public boolean canWrite(Type type, MediaType mediaType) {
            return false;
          }
        };
    return Candidate.of(reader)
        .supporting(
            RECORDS, LISTS, UNKNOWN_PROPERTIES, CHARSETS, STRICTNESS, LAZY_READING, JSON_LINES);
  }
}
