package dev.bodywork;

import dev.bodywork.internal.model.Generics;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A body format. Implement {@link #mediaTypes}, {@link #write} and {@link #read}, thread-safely,
 * and register the class as a service for {@link Codecs#discover()} to find it.
 *
 * <p>The core sends and returns raw types such as {@code String} and {@code Path} itself, unwraps
 * {@code Optional}, and handles null and empty bodies, so a codec sees none of those. To fail,
 * throw any exception whose message gives the reason; the core adds the method and the parameter or
 * reply.
 *
 * <p>A codec is also a Feign {@link Encoder} and {@link Decoder}. Used so, it buffers bodies.
 */
public interface BodyCodec extends Encoder, Decoder {
  /** When a codec is asked, among the others. */
  enum Precedence {
    /** Before all others, even those that the user added: it takes only types of its own. */
    FIRST,

    /** In the order of adding, and then of discovery, where two for one format are an error. */
    NORMAL,

    /** If discovered, after all others. It gets what another codec for its format leaves. */
    LAST
  }

  /** The types and ranges it takes. The first is not a range, and labels what it writes. */
  List<MediaType> mediaTypes();

  /**
   * Whether it writes this Java type as one of its media types. For a {@code Stream<T>} or {@code
   * Iterator<T>} it is asked about {@code List<T>}. By default, yes.
   */
  default boolean canWrite(Type type, MediaType mediaType) {
    return true;
  }

  /** As {@link #canWrite}, for replies. */
  default boolean canRead(Type type, MediaType mediaType) {
    return true;
  }

  /**
   * Whether the class is one that this codec alone can send, such as a multipart's part. Such a
   * value counts as binary when the core chooses a Content-Type. By default, no.
   */
  default boolean owns(Class<?> type) {
    return false;
  }

  /** By default, {@link Precedence#NORMAL}. */
  default Precedence precedence() {
    return Precedence.NORMAL;
  }

  /**
   * Turns a value into a body, labelled with {@link WriteContext#mediaType()} and any parameters
   * that the format adds.
   *
   * @param type the value's class, with the declared generic arguments
   */
  Payload write(Object value, Type type, WriteContext context) throws IOException;

  /** Reads a value from a body that is not empty. */
  @Nullable Object read(Content content, Type type) throws IOException;

  /**
   * The value that a body of no bytes holds, if it is labelled with one of this codec's types. By
   * default null, and the reply then counts as empty.
   */
  default @Nullable Object readEmpty(Type type, MediaType mediaType) {
    return null;
  }

  /**
   * Writes a {@code Stream} or {@code Iterator}. Override it to return a {@linkplain
   * Payload#oneShot lazy payload}; by default the elements are collected and written as a list.
   */
  default Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context)
      throws IOException {
    List<@Nullable Object> all = new ArrayList<>();
    elements.forEachRemaining(all::add);
    return write(all, Generics.of(List.class, elementType), context);
  }

  /**
   * Reads for a {@code Stream} or {@code Iterator}. Override it to read one element at a time; by
   * default the body is read as a list. The iterator may throw {@link
   * java.io.UncheckedIOException}, and is closed at the end if it is {@link AutoCloseable}.
   */
  default Iterator<?> readElements(Content content, Type elementType) throws IOException {
    Object all = read(content, Generics.of(List.class, elementType));
    return all == null ? Collections.emptyIterator() : ((Iterable<?>) all).iterator();
  }

  @Override
  default void encode(@Nullable Object body, Type bodyType, RequestTemplate template) {
    Codecs.alone(this).encodeAlone(body, bodyType, template);
  }

  @Override
  default @Nullable Object decode(Response response, Type type) throws IOException {
    return Codecs.alone(this).decoderAlone().decode(response, type);
  }
}
