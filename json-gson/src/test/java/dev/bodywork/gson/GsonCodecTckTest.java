package dev.bodywork.gson;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;

class GsonCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new GsonCodec()).supporting(Feature.values());
  }
}
