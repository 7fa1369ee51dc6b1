package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.CORE;
import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.RequestTemplateEncoder;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Oracle;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A codec under test, with what it supports. Its media type selects the profile for JSON, XML,
 * urlencoded forms or multipart. Immutable.
 */
public final class Candidate {
  private final Coders coders;
  private final MediaType mediaType;
  private final Set<Feature> features;
  private final @Nullable Reference reference;

  private Candidate(
      Coders coders, MediaType mediaType, Set<Feature> features, @Nullable Reference reference) {
    this.coders = coders;
    this.mediaType = requireNonNull(mediaType, "mediaType");
    this.features = features;
    this.reference = reference;
  }

  /**
   * A codec, tried under its first media type and within {@link Codecs}.
   *
   * @throws IllegalArgumentException if it has no media type, or the first is a range
   */
  public static Candidate of(BodyCodec codec) {
    MediaType first = Codecs.of(codec).list().get(0).mediaTypes().get(0);
    return new Candidate(new Coders(codec, codec, codec), first, EnumSet.of(CORE), null);
  }

  /** A plain Feign encoder and decoder, tried with nothing of Bodywork's around them. */
  public static Candidate of(Encoder encoder, Decoder decoder, MediaType mediaType) {
    return plain(requireNonNull(encoder, "encoder"), requireNonNull(decoder, "decoder"), mediaType);
  }

  /** A plain encoder alone. A {@link RequestTemplateEncoder} gets just the rules for arguments. */
  public static Candidate ofEncoder(Encoder encoder, MediaType mediaType) {
    return plain(requireNonNull(encoder, "encoder"), null, mediaType);
  }

  /** A plain decoder alone. */
  public static Candidate ofDecoder(Decoder decoder, MediaType mediaType) {
    return plain(null, requireNonNull(decoder, "decoder"), mediaType);
  }

  private static Candidate plain(
      @Nullable Encoder encoder, @Nullable Decoder decoder, MediaType mediaType) {
    Coders coders = new Coders(null, encoder, decoder);
    return new Candidate(coders, mediaType, EnumSet.noneOf(Feature.class), null);
  }

  /** This candidate with more features, whose rules it must then pass. */
  public Candidate supporting(Feature... features) {
    Set<Feature> all = EnumSet.copyOf(this.features);
    all.addAll(List.of(features));
    return new Candidate(coders, mediaType, all, reference);
  }

  /**
   * This candidate with an independent writer and parser. A format that the kit does not know is
   * otherwise checked only against itself, and the rules that need more are skipped.
   */
  public Candidate withReference(Reference reference) {
    return new Candidate(coders, mediaType, features, requireNonNull(reference, "reference"));
  }

  /** The classes under test and the media type. */
  @Override
  public String toString() {
    return coders + " as " + mediaType;
  }

  Coders coders() {
    return coders;
  }

  MediaType mediaType() {
    return mediaType;
  }

  Set<Feature> features() {
    return features;
  }

  boolean has(Feature feature) {
    return features.contains(feature);
  }

  Format format() {
    return Format.of(mediaType);
  }

  /** Whether a body stays valid when it is converted to another charset as a whole. */
  boolean isText() {
    return switch (format()) {
      case JSON, XML -> true;
      case FORM, MULTIPART -> false;
      case OTHER -> mediaType.type().equals("text") || has(CHARSETS);
    };
  }

  @Nullable Oracle oracle() {
    return reference == null ? format().oracle() : new AuthorsOracle(reference, isText());
  }
}
