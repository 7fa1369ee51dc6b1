package dev.bodywork.formats;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.DEPTH_LIMIT;
import static dev.bodywork.tck.Feature.DISCOVERY;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;

/** The kit's XML repeats a list's elements with no wrapper, which Jackson does if asked. */
class XmlCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new XmlCodec(XmlCodec.defaults().defaultUseWrapper(false).build()))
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
            DEPTH_LIMIT,
            DISCOVERY,
            CONVENTIONS,
            CHARSETS);
  }
}
