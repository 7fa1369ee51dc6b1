package dev.bodywork.jackson;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.json.internal.JsonFormat;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** JSON, NDJSON and server-sent events on Jackson 2. Thread-safe. */
public final class JacksonCodec implements BodyCodec {
  private final JsonFormat format;

  /** A codec with the {@link #defaults()}. */
  public JacksonCodec() {
    this(defaults().build());
  }

  /**
   * A codec that follows the mapper's settings, and does not change them. Finish configuring the
   * mapper first: the codec works on a {@linkplain ObjectMapper#copy copy}.
   */
  public JacksonCodec(ObjectMapper mapper) {
    requireNonNull(mapper, "mapper");
    this.format = new JsonFormat(depth -> new JacksonBinder(mapper, depth));
  }

  /** A new builder with the settings under which all of Bodywork's JSON codecs behave alike. */
  public static JsonMapper.Builder defaults() {
    return Defaults.builder();
  }

  @Override
  public List<MediaType> mediaTypes() {
    return format.mediaTypes();
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    return format.write(value, type, context);
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    return format.writeElements(elements, elementType, context);
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return format.read(content, type);
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    return format.readElements(content, elementType);
  }
}
