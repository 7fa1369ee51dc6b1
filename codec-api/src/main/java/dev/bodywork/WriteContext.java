package dev.bodywork;

import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.request.PayloadMaker;
import feign.CollectionFormat;
import feign.codec.EncodeException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BodyCodec} may know and do while it writes one body. The methods that take a field
 * name serve formats that hold other bodies, and name that field in their errors.
 */
public final class WriteContext {
  private final Codecs codecs;
  private final PayloadMaker maker;
  private final MediaType mediaType;

  WriteContext(Codecs codecs, PayloadMaker maker, MediaType mediaType) {
    this.codecs = codecs;
    this.maker = maker;
    this.mediaType = mediaType;
  }

  /** The declared Content-Type with its parameters, or else the codec's first media type. */
  public MediaType mediaType() {
    return mediaType;
  }

  /**
   * The declared charset, or UTF-8.
   *
   * @throws IllegalArgumentException if the declared one is unknown
   */
  public Charset charset() {
    return Payload.charsetOf(mediaType);
  }

  /** How the method joins the values of a list. */
  public CollectionFormat collectionFormat() {
    return maker.collectionFormat();
  }

  /** The codecs and limits in force. */
  public Codecs codecs() {
    return codecs;
  }

  /**
   * Runs the writer now, and gives its bytes as a payload of {@link #mediaType()}.
   *
   * @throws LimitException past {@link Limit#BODY_BYTES}
   */
  public Payload buffer(Payload.Writer writer) throws IOException {
    return Payload.of(BoundedBuffer.writtenBy(writer, codecs().limit(Limit.BODY_BYTES)), mediaType);
  }

  /**
   * The value as a payload, if it is a {@code byte[]}, {@code Path}, {@code File}, {@code
   * InputStream}, {@code Payload} or {@linkplain Codecs.Builder#binary registered type}. Its stream
   * is closed when the call ends.
   *
   * @throws EncodeException if its file is missing
   */
  public Optional<Payload> binary(String field, Object value) {
    return Optional.ofNullable(maker.binary(field, value));
  }

  /**
   * Writes a nested value as a whole body would be: text and binary values as they are, and others
   * by the codec for the media type, or else by the builder's own encoder.
   *
   * @throws EncodeException if nothing takes the value, or writing fails
   */
  public Payload write(String field, Object value, MediaType mediaType) {
    return maker.nested(field, value, mediaType);
  }

  /** An error that names the method and the parameter or field, for the codec to throw. */
  public EncodeException failure(String field, String reason, @Nullable Throwable cause) {
    return maker.failure(field, reason, cause);
  }
}
