package dev.bodywork.moshi;

import static java.util.Objects.requireNonNull;

import com.squareup.moshi.Moshi;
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

/** JSON, NDJSON and server-sent events on Moshi. Thread-safe. */
public final class MoshiCodec implements BodyCodec {
  private final JsonFormat format;

  /** A codec with the {@link #defaults()}. */
  public MoshiCodec() {
    this(defaults().build(), true);
  }

  /** A codec that follows the instance's settings and adapters. */
  public MoshiCodec(Moshi moshi) {
    this(requireNonNull(moshi, "moshi"), false);
  }

  private MoshiCodec(Moshi moshi, boolean isDefault) {
    this.format = new JsonFormat(depth -> new MoshiBinder(moshi, depth, isDefault));
  }

  /** A new builder with the settings under which all of Bodywork's JSON codecs behave alike. */
  public static Moshi.Builder defaults() {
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
