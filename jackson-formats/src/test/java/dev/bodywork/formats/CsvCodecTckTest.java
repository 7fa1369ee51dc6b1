package dev.bodywork.formats;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class CsvCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new CsvCodec())
        .supporting(
            RECORDS,
            BEANS,
            LISTS,
            MAPS,
            SCALARS,
            DATES,
            OPTIONALS,
            UNKNOWN_PROPERTIES,
            STRICTNESS,
            DISCOVERY,
            CONVENTIONS,
            CHARSETS,
            LAZY_READING,
            LAZY_WRITING)
        .withReference(new CommonsCsv());
  }
}
