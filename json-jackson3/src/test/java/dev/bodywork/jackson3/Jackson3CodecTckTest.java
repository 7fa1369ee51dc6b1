package dev.bodywork.jackson3;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;

class Jackson3CodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new Jackson3Codec()).supporting(Feature.values());
  }
}
