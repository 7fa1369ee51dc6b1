package dev.bodywork.multipart;

import static java.util.Objects.requireNonNull;

import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Scalars;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One part of a multipart body: a value to send with its name, file name, type and headers, or a
 * part of a reply. Immutable and thread-safe, but for the content of a lazily read part.
 *
 * <p>A part of a reply can be sent on as it is.
 */
public final class Part {
  private final Object value;
  private final @Nullable String name;
  private final @Nullable String fileName;
  private final @Nullable MediaType mediaType;
  private final PartHeaders headers;

  Part(
      Object value,
      @Nullable String name,
      @Nullable String fileName,
      @Nullable MediaType mediaType,
      PartHeaders headers) {
    this.value = value;
    this.name = name;
    this.fileName = fileName;
    this.mediaType = mediaType;
    this.headers = headers;
  }

  /**
   * A part that takes the name of the field that holds it, or has none. The value may be text, a
   * file, an object for any codec, or a list of parts, which is sent as a nested multipart.
   */
  public static Part of(Object value) {
    return value instanceof Part part
        ? part
        : new Part(requireNonNull(value, "value"), null, null, null, PartHeaders.NONE);
  }

  /** As {@link #of(Object)}, with a name that wins over the field's. */
  public static Part of(String name, Object value) {
    return of(value).withName(name);
  }

  /** This part under another name. */
  public Part withName(String name) {
    requireNonNull(name, "name");
    return new Part(value, name, fileName, mediaType, headers.without(PartHeaders.DISPOSITION));
  }

  /** This part with a file name, which also makes a file of text or of an object. */
  public Part withFileName(String fileName) {
    requireNonNull(fileName, "fileName");
    return new Part(value, name, fileName, mediaType, headers.without(PartHeaders.DISPOSITION));
  }

  /** This part with a type. It labels text and files, and picks the codec for any other value. */
  public Part withMediaType(MediaType mediaType) {
    requireNonNull(mediaType, "mediaType");
    return new Part(value, name, fileName, mediaType, headers.without(PartHeaders.TYPE));
  }

  /**
   * This part with one more header. A Content-Type or Content-Disposition replaces the one that it
   * would have had.
   *
   * @throws IllegalArgumentException if the name is not a token, or the value holds CR, LF or
   *     another control character
   */
  public Part withHeader(String name, String value) {
    PartHeaders.check(name, value);
    if (name.equalsIgnoreCase(PartHeaders.TYPE)) {
      return withMediaType(MediaType.parse(value));
    }
    if (!name.equalsIgnoreCase(PartHeaders.DISPOSITION)) {
      return new Part(this.value, this.name, fileName, mediaType, headers.with(name, value));
    }
    Disposition given = Disposition.parse(value);
    return new Part(
        this.value,
        given.name() == null ? this.name : given.name(),
        given.fileName() == null ? fileName : given.fileName(),
        mediaType,
        headers.without(name).with(name, value));
  }

  /** The name that it was given, or that it came with. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The file name that it was given, or came with. From a server it is not safe as a path. */
  public Optional<String> fileName() {
    return Optional.ofNullable(fileName);
  }

  /** The type that it was given, or came with. */
  public Optional<MediaType> mediaType() {
    return Optional.ofNullable(mediaType);
  }

  /** The headers that it was given, or came with. The map ignores the case of names. */
  public Map<String, List<String>> headers() {
    return headers.toMap();
  }

  /** The first value of one of the {@link #headers()}. */
  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.first(name));
  }

  /**
   * The content of a part of a reply, read as a whole reply of its type would be: as a {@code
   * String}, {@code byte[]}, {@code InputStream}, {@code Path}, a scalar, or an object by the codec
   * for its Content-Type. A part from a {@code Stream} or {@code Iterator} can be read once, before
   * the next is asked for. A part that was made to be sent gives its value.
   *
   * @return null if the content is empty and an object is wanted
   * @throws feign.codec.DecodeException if the content is malformed or cut short
   * @throws IllegalStateException if the content is gone, or a value to be sent has another type
   */
  public <T> @Nullable T read(Class<T> type) {
    return Scalars.boxed(type).cast(read((Type) type));
  }

  /** As {@link #read(Class)}, for a generic type. */
  public @Nullable Object read(Type type) {
    if (value instanceof PartContent content) {
      return content.read(type, mediaType);
    }
    if (!Scalars.boxed(Generics.raw(type)).isInstance(value)) {
      throw new IllegalStateException(
          "This part was made to be sent, and its value is of type %s, not %s."
              .formatted(Generics.name(value.getClass()), Generics.name(type)));
    }
    return value;
  }

  @Override
  public String toString() {
    return "Part[name=%s, fileName=%s, mediaType=%s]".formatted(name, fileName, mediaType);
  }

  Object value() {
    return value;
  }

  PartHeaders headerLines() {
    return headers;
  }
}
