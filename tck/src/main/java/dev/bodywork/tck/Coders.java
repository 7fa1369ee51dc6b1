package dev.bodywork.tck;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.tck.internal.format.Format;
import feign.BaseBuilder;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What goes on Feign's builder: a codec within {@link Codecs}, or plain coders as they are. */
record Coders(@Nullable BodyCodec codec, @Nullable Encoder encoder, @Nullable Decoder decoder) {

  boolean takesArguments() {
    return codec == null && encoder instanceof RequestTemplateEncoder;
  }

  /** Gives a builder a codec as a capability with these settings, or plain coders as they are. */
  <B extends BaseBuilder<B, ?>> B install(B builder, Codecs.Builder codecs) {
    if (codec == null) {
      return installAlone(builder);
    }
    codecs.add(codec);
    if (Format.of(codec.mediaTypes().get(0)) == Format.MULTIPART) {
      codecs.add(new PartJsonCodec());
    }
    return builder.addCapability(codecs.build());
  }

  <B extends BaseBuilder<B, ?>> B installAlone(B builder) {
    if (encoder != null) {
      builder.encoder(encoder);
    }
    if (decoder != null) {
      builder.decoder(decoder);
    }
    return builder;
  }

  @Override
  public String toString() {
    return Stream.of(encoder, decoder)
        .filter(Objects::nonNull)
        .map(coder -> coder.getClass().getName())
        .distinct()
        .collect(Collectors.joining(" and "));
  }
}
