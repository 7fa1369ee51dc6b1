package dev.bodywork.jaxb;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;
import static dev.bodywork.tck.Feature.XML_BINDING;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

class JaxbCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new JaxbCodec())
        .supporting(
            BEANS,
            NESTING,
            SCALARS,
            DATES,
            OPTIONALS,
            UNKNOWN_PROPERTIES,
            CHARSETS,
            STRICTNESS,
            DEPTH_LIMIT,
            DISCOVERY,
            CONVENTIONS,
            XML_BINDING);
  }
}
