package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.BodyCodec;
import dev.bodywork.tck.BinaryFormatTckTest.Cbor;
import dev.bodywork.tck.BinaryFormatTckTest.UntypedCbor;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.Decoder;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Breaks a sound codec from outside, as a plain encoder and decoder. Bodies are shown to the faults
 * with a character for each byte.
 */
record Saboteur(BodyCodec sound, Set<Feature> features) {
  static final Saboteur JSON = new Saboteur(new SoundJson(), EnumSet.allOf(Feature.class));
  static final Saboteur XML =
      new Saboteur(
          new SoundXml(),
          EnumSet.complementOf(EnumSet.of(RECORDS, LISTS, MAPS, GENERICS, DATES, OPTIONALS)));
  static final Saboteur FORM =
      new Saboteur(new SoundForm(), EnumSet.complementOf(EnumSet.of(LISTS)));
  static final Saboteur MULTIPART =
      new Saboteur(new SoundMultipart(), EnumSet.complementOf(EnumSet.of(LISTS)));

  static final Saboteur CBOR = new Saboteur(new Cbor(), EnumSet.complementOf(EnumSet.of(CHARSETS)));

  Specimen encoder(Encoder broken) {
    return new Specimen(candidate(sound, sound), candidate(broken, sound));
  }

  Specimen decoder(Decoder broken) {
    return new Specimen(candidate(sound, sound), candidate(sound, broken));
  }

  /** Changes the value before it is written. */
  Specimen value(UnaryOperator<Object> fault) {
    return encoder(
        (value, type, template) -> sound.encode(fault.apply(value), Object.class, template));
  }

  /** Changes the value both before it is written and after it is read. */
  Specimen bothWays(UnaryOperator<Object> fault) {
    return new Specimen(
        candidate(sound, sound),
        candidate(
            value(fault).broken().coders().encoder(), result(fault).broken().coders().decoder()));
  }

  /** Changes the request after it is written. */
  Specimen request(Consumer<RequestTemplate> fault) {
    return encoder(
        (value, type, template) -> {
          sound.encode(value, type, template);
          fault.accept(template);
        });
  }

  Specimen body(UnaryOperator<String> fault) {
    return request(
        template ->
            template.body(
                fault.apply(new String(template.body(), ISO_8859_1)).getBytes(ISO_8859_1), null));
  }

  Specimen writes(String regex, String replacement) {
    return body(body -> body.replaceAll(regex, replacement));
  }

  /** Sends the given bytes where the sound codec refuses. */
  Specimen neverRefusing(String body) {
    return encoder(
        (value, type, template) -> {
          try {
            sound.encode(value, type, template);
          } catch (EncodeException e) {
            template.body(body);
          }
        });
  }

  /** Changes the reply's bytes before they are read. */
  Specimen reply(UnaryOperator<String> fault) {
    return decoder(
        (response, type) -> {
          byte[] changed = fault.apply(bytesOf(response)).getBytes(ISO_8859_1);
          return sound.decode(response.toBuilder().body(changed).build(), type);
        });
  }

  Specimen reads(String regex, String replacement) {
    return reply(body -> body.replaceAll(regex, replacement));
  }

  /** Changes the reply's Content-Type before it is read. */
  Specimen label(UnaryOperator<String> fault) {
    return decoder(
        (response, type) -> {
          String changed = fault.apply(labelOf(response));
          return sound.decode(
              response.toBuilder().headers(Map.of("Content-Type", List.of(changed))).build(), type);
        });
  }

  /** Changes the value after it is read. */
  Specimen result(UnaryOperator<Object> fault) {
    return decoder((response, type) -> fault.apply(sound.decode(response, type)));
  }

  Specimen failing(Predicate<Response> when) {
    return decoder(
        (response, type) -> {
          if (when.test(response)) {
            throw new IOException("cannot read it");
          }
          return sound.decode(response, type);
        });
  }

  /** Does something else where the sound codec fails. */
  Specimen onFailure(Decoder instead) {
    return decoder(
        (response, type) -> {
          try {
            return sound.decode(response, type);
          } catch (DecodeException e) {
            return instead.decode(response, type);
          }
        });
  }

  Specimen swallowing() {
    return onFailure((response, type) -> null);
  }

  static String bytesOf(Response response) throws IOException {
    return new String(response.body().asInputStream().readAllBytes(), ISO_8859_1);
  }

  static String labelOf(Response response) {
    return String.join("", response.headers().getOrDefault("Content-Type", List.of()));
  }

  private Candidate candidate(Encoder encoder, Decoder decoder) {
    Candidate candidate =
        Candidate.of(encoder, decoder, sound.mediaTypes().get(0))
            .supporting(features.toArray(Feature[]::new));
    return sound instanceof Cbor ? candidate.withReference(new UntypedCbor()) : candidate;
  }
}
