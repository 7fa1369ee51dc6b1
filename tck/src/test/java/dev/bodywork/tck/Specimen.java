package dev.bodywork.tck;

import dev.bodywork.BodyCodec;

/** A codec that passes a rule, and the same codec with a fault that the rule must find. */
record Specimen(Candidate sound, Candidate broken) {
  static Specimen of(BodyCodec sound, BodyCodec broken) {
    return new Specimen(
        Candidate.of(sound).supporting(Feature.values()),
        Candidate.of(broken).supporting(Feature.values()));
  }
}
