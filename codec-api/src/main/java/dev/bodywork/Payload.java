package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.io.ExactOutput;
import dev.bodywork.internal.io.FileSource;
import dev.bodywork.internal.io.ObservedSource;
import dev.bodywork.internal.io.PayloadSource;
import dev.bodywork.internal.io.SourceAccess;
import dev.bodywork.internal.io.SpentSources;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.request.BodySetter;
import feign.RequestTemplate;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A body that writes itself. It is immutable and thread-safe, but for this: a one-shot payload, and
 * every payload made from it, can be written once in all.
 */
public final class Payload implements Closeable {
  /** The {@link #length()} of a payload that does not know its own. */
  public static final long UNKNOWN_LENGTH = -1;

  private final PayloadSource source;
  private final MediaType mediaType;
  private final long length;
  private final @Nullable String fileName;

  static {
    SourceAccess.grant(payload -> payload.source);
  }

  private Payload(
      PayloadSource source, MediaType mediaType, long length, @Nullable String fileName) {
    if (length < UNKNOWN_LENGTH) {
      throw new IllegalArgumentException("A length cannot be " + length + ".");
    }
    this.source = source;
    this.mediaType = requireNonNull(mediaType, "mediaType");
    this.length = length;
    this.fileName = fileName;
  }

  /** Writes the bytes of a payload. */
  @FunctionalInterface
  public interface Writer {
    /** Writes all the bytes. Closing {@code out} has no effect. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Bytes in memory. The array is not copied, so leave it unchanged. */
  public static Payload of(byte[] bytes, MediaType mediaType) {
    return new Payload(new PayloadSource.Bytes(bytes), mediaType, bytes.length, null);
  }

  /**
   * Text in the charset of the media type, or in UTF-8.
   *
   * @throws IllegalArgumentException if the charset is unknown or lacks one of the characters
   */
  public static Payload of(String text, MediaType mediaType) {
    return of(Texts.encode(text, charsetOf(mediaType)), mediaType);
  }

  /**
   * A file, with its name, its present length and the media type of its extension. The file is
   * opened for each write.
   *
   * @throws UncheckedIOException if it is missing or unreadable, or is a directory
   */
  public static Payload of(Path file) {
    FileSource source = FileSource.inspect(file);
    String name = String.valueOf(file.getFileName());
    MediaType type = MediaType.forFileName(name);
    // A pipe or a device has no length, and gives its bytes once.
    return source.length() < 0
        ? oneShot(type, UNKNOWN_LENGTH, source::writeTo).withFileName(name)
        : new Payload(source, type, source.length(), name);
  }

  /** A one-shot payload of unknown length. It closes the stream when written or closed. */
  public static Payload of(InputStream in, MediaType mediaType) {
    return of(in, UNKNOWN_LENGTH, mediaType);
  }

  /** A one-shot payload of a given length. It closes the stream when written or closed. */
  public static Payload of(InputStream in, long length, MediaType mediaType) {
    requireNonNull(in, "in");
    return new Payload(SpentSources.sourceOf(in), mediaType, length, null);
  }

  /** A payload whose writer gives the same bytes each time. The length may be unknown. */
  public static Payload repeatable(MediaType mediaType, long length, Writer writer) {
    return new Payload(requireNonNull(writer, "writer")::writeTo, mediaType, length, null);
  }

  /** A payload whose writer runs once at most. The length may be unknown. */
  public static Payload oneShot(MediaType mediaType, long length, Writer writer) {
    PayloadSource source = new PayloadSource.Once(requireNonNull(writer, "writer"), () -> {});
    return new Payload(source, mediaType, length, null);
  }

  /** The pieces one after another. It has a length, or is repeatable, if each piece is so. */
  public static Payload concat(MediaType mediaType, List<Payload> pieces) {
    long length = 0;
    for (Payload piece : pieces) {
      length = length < 0 || piece.length < 0 ? UNKNOWN_LENGTH : length + piece.length;
    }
    return new Payload(new PayloadSource.Sequence(List.copyOf(pieces)), mediaType, length, null);
  }

  /**
   * The body of a request, for interceptors: the real one where the template holds a stand-in.
   * Writing a one-shot payload uses it up, and the call then fails.
   */
  public static Optional<Payload> from(RequestTemplate template) {
    return Optional.ofNullable(RequestBodies.get(template));
  }

  /**
   * Makes this the body of a request, and sets its Content-Type. For encoders and interceptors. It
   * streams on a client that has {@link Codecs}, and is buffered on any other.
   *
   * @throws feign.codec.EncodeException if buffering fails
   */
  public void attachTo(RequestTemplate template) {
    BodySetter.attach(this, template);
  }

  /** What the bytes are. */
  public MediaType mediaType() {
    return mediaType;
  }

  /** The number of bytes, or {@link #UNKNOWN_LENGTH}. */
  public long length() {
    return length;
  }

  /** Whether it can be written more than once. */
  public boolean isRepeatable() {
    return source.isRepeatable();
  }

  /** The name that it has as a file part. */
  public Optional<String> fileName() {
    return Optional.ofNullable(fileName);
  }

  /** The same bytes under another media type. */
  public Payload withMediaType(MediaType mediaType) {
    return new Payload(source, mediaType, length, fileName);
  }

  /** The same bytes under another file name. */
  public Payload withFileName(String fileName) {
    return new Payload(source, mediaType, length, requireNonNull(fileName, "fileName"));
  }

  /** The same payload, telling a listener as it is written. */
  public Payload withProgress(ProgressListener listener) {
    PayloadSource observed = new ObservedSource(source, length, requireNonNull(listener));
    return new Payload(observed, mediaType, length, fileName);
  }

  /**
   * Writes the bytes, and leaves {@code out} open. If the source fails or has another length than
   * it declared, {@code out} gets fewer bytes than declared.
   *
   * @throws IOException if the source or {@code out} fails, or the length is wrong
   * @throws IllegalStateException if a one-shot payload was written or closed before
   */
  public void writeTo(OutputStream out) throws IOException {
    if (source instanceof PayloadSource.Bytes) {
      source.writeTo(out);
      return;
    }
    ExactOutput exact = new ExactOutput(out, length, fileName);
    source.writeTo(exact);
    exact.finish();
  }

  /** Releases the stream of a one-shot payload. A repeatable payload stays usable. */
  @Override
  public void close() throws IOException {
    source.close();
  }

  @Override
  public String toString() {
    return mediaType + ", " + (length < 0 ? "length unknown" : length + " bytes");
  }

  static Charset charsetOf(MediaType mediaType) {
    String name = mediaType.parameters().get("charset");
    if (name == null) {
      return UTF_8;
    }
    return mediaType
        .charset()
        .orElseThrow(() -> new IllegalArgumentException("the charset " + name + " is unknown."));
  }
}
