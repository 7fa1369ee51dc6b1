package dev.bodywork.benchmarks;

import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.multipart.MultipartCodec;
import feign.Feign;
import feign.form.FormEncoder;

/** The usual set-up of Bodywork and of feign-form. */
final class Setups {
  /** What discovery finds where Jackson is the one JSON library. */
  static final Codecs CODECS =
      Codecs.of(new JacksonCodec(), new JaxbCodec(), new FormCodec(), new MultipartCodec());

  private Setups() {}

  static Feign.Builder bodywork() {
    return Feign.builder().addCapability(CODECS);
  }

  static Feign.Builder feignForm() {
    return Feign.builder().encoder(new FormEncoder());
  }
}
