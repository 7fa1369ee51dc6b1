package dev.bodywork.jackson3;

import static java.util.Objects.requireNonNull;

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
import tools.jackson.databind.json.JsonMapper;

/** JSON, NDJSON and server-sent events on Jackson 3. Thread-safe. */
public final class Jackson3Codec implements BodyCodec {
  private final JsonFormat format;

  /** A codec with the {@link #defaults()}. */
  public Jackson3Codec() {
    this(defaults().build());
  }

  /** A codec that follows the mapper's settings. */
  public Jackson3Codec(JsonMapper mapper) {
    requireNonNull(mapper, "mapper");
    this.format = new JsonFormat(depth -> new Jackson3Binder(mapper, depth));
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
