package dev.bodywork.formats;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class CborCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    CBORFactory standard =
        CBORFactory.builder()
            .enable(CBORGenerator.Feature.ENCODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
            .enable(CBORParser.Feature.DECODE_USING_STANDARD_NEGATIVE_BIGINT_ENCODING)
            .build();
    return Candidate.of(new CborCodec())
        .supporting(
            RECORDS,
            BEANS,
            LISTS,
            MAPS,
            NESTING,
            GENERICS,
            SCALARS,
            DATES,
            OPTIONALS,
            UNKNOWN_PROPERTIES,
            STRICTNESS,
            DEPTH_LIMIT,
            DISCOVERY,
            CONVENTIONS)
        .withReference(new Jackson2(standard));
  }
}
