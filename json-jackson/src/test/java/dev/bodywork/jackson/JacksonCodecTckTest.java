package dev.bodywork.jackson;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;

class JacksonCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new JacksonCodec()).supporting(Feature.values());
  }
}
