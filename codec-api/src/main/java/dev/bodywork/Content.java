package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.io.TextInput;
import dev.bodywork.internal.io.Texts;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A body for a {@link BodyCodec} to read: inflated, and bounded by {@link Limit#BODY_BYTES} (for
 * each element, if it is read lazily). Read it once, by one of these methods; the core closes it.
 *
 * <p>The text methods go by the byte-order mark, then the declared charset, then UTF-8. They leave
 * the mark out, and throw on bytes that are invalid in the charset.
 */
public final class Content {
  private final Codecs codecs;
  private final Response response;
  private final MediaType mediaType;
  private final InputStream stream;
  private final @Nullable MeteredInput meter;

  Content(
      Codecs codecs,
      Response response,
      MediaType mediaType,
      InputStream stream,
      @Nullable MeteredInput meter) {
    this.codecs = codecs;
    this.response = response;
    this.mediaType = mediaType;
    this.stream = stream;
    this.meter = meter;
  }

  /**
   * The reply's Content-Type. If that did not pick the codec, the type that did, with the reply's
   * parameters.
   */
  public MediaType mediaType() {
    return mediaType;
  }

  /** The codecs and limits in force. */
  public Codecs codecs() {
    return codecs;
  }

  /** The bytes as they came. The stream supports {@link InputStream#mark}. */
  public InputStream stream() {
    return stream;
  }

  /** As {@link #stream()}, for a codec whose lazy elements are streams, held in no memory. */
  public InputStream streamWithoutLimit() {
    if (meter != null) {
      meter.lift();
    }
    return stream;
  }

  /** The charset that the byte-order mark or the Content-Type names. Ask before reading. */
  public Optional<Charset> charset() throws IOException {
    return Optional.ofNullable(TextInput.detect(stream, mediaType));
  }

  /** The text as valid UTF-8, whatever charset it came in. */
  public InputStream utf8() throws IOException {
    return TextInput.utf8(stream, mediaType, UTF_8);
  }

  /** The text. */
  public Reader reader() throws IOException {
    return reader(UTF_8);
  }

  /** The text, in the given charset if neither a byte-order mark nor the header names one. */
  public Reader reader(Charset otherwise) throws IOException {
    return new Utf8Reader(TextInput.utf8(stream, mediaType, otherwise));
  }

  /** The whole text. */
  public String text() throws IOException {
    return Texts.decode(utf8());
  }

  /**
   * Reads a body that lies within this one as a whole reply would be read, and closes it. It may be
   * called at any later time.
   *
   * @throws feign.codec.DecodeException if no codec takes it, or it is malformed
   */
  public @Nullable Object readPart(InputStream part, @Nullable MediaType partType, Type type) {
    Map<String, Collection<String>> headers =
        partType == null ? Map.of() : Map.of(Headers.TYPE, List.of(partType.toString()));
    return codecs.read(response.toBuilder().headers(headers).body(part, null).build(), type);
  }
}
