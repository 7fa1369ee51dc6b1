package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.multipart.MultipartCodec;
import feign.Feign;
import feign.RequestTemplate;
import feign.codec.Encoder;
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

  /** The limit for any encoder: one that only hands Feign what Bodywork wrote beforehand. */
  static Feign.Builder ready(String method, Object value) {
    RequestTemplate written = Coders.bodywork(method, CODECS).template(value);
    byte[] body = written.body();
    String type = String.join("", requireNonNull(written.headers().get("Content-Type")));
    boolean hasBoundary = type.contains("boundary");
    Encoder encoder =
        (ignored, ignoredType, template) -> {
          if (hasBoundary) {
            template.header("Content-Type", type);
          }
          template.body(body, null);
        };
    return Feign.builder().encoder(encoder);
  }

  static Feign.Builder feignForm() {
    return Feign.builder().encoder(new FormEncoder());
  }
}
