package dev.bodywork.examples.csv;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class CsvCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new CsvCodec())
        .supporting(RECORDS, LISTS, UNKNOWN_PROPERTIES, CHARSETS, DISCOVERY, LAZY_READING)
        .withReference(new Rfc4180());
  }
}
