package dev.bodywork.moshi;

import dev.bodywork.tck.Candidate;
import dev.bodywork.tck.CodecTck;
import dev.bodywork.tck.Feature;

class MoshiCodecTckTest extends CodecTck {
  @Override
  protected Candidate candidate() {
    return Candidate.of(new MoshiCodec()).supporting(Feature.values());
  }
}
