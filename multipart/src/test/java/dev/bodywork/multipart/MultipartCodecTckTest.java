package dev.bodywork.multipart;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.JSON_PARTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STREAMED_PARTS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class MultipartCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new MultipartCodec())
        .supporting(
            RECORDS,
            BEANS,
            MAPS,
            NESTING,
            GENERICS,
            SCALARS,
            DATES,
            OPTIONALS,
            UNKNOWN_PROPERTIES,
            STRICTNESS,
            DISCOVERY,
            CONVENTIONS,
            COLLECTION_FORMATS,
            JSON_PARTS,
            STREAMED_PARTS);
  }
}
