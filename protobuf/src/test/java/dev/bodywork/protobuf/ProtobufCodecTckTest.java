package dev.bodywork.protobuf;

import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class ProtobufCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new AsMessages(new ProtobufCodec()))
        .supporting(RECORDS, LISTS, UNKNOWN_PROPERTIES, STRICTNESS, LAZY_READING, LAZY_WRITING)
        .withReference(new WireNotes());
  }
}
