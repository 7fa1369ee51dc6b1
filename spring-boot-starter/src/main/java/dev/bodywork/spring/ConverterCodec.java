package dev.bodywork.spring;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.model.Union;
import dev.bodywork.json.internal.JsonFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The JSON codec of one client. It gives the application's converters their types where Spring's
 * encoder and decoder cannot: in parts, as elements of a lazy sequence, and under the wrong label.
 */
final class ConverterCodec extends ForwardingCodec {
  private final ConverterBinder binder;
  private final BodyCodec converting;
  private final Map<Type, Boolean> written = new ConcurrentHashMap<>();
  private final Map<Type, Boolean> read = new ConcurrentHashMap<>();

  /** The JSON codec among the shared ones keeps all other types. */
  ConverterCodec(Codecs shared, Converters converters) {
    super(JsonChoice.among(shared));
    this.binder = new ConverterBinder(converters);
    this.converting = new JsonFormat(depth -> binder);
  }

  @Override
  public List<MediaType> mediaTypes() {
    return delegate() instanceof JsonChoice.LeftToSpring
        ? converting.mediaTypes()
        : super.mediaTypes();
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return writerOf(type).canWrite(type, mediaType)
        || writerOf(SpringTypes.within(List.class, type)).canWrite(type, mediaType);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return readerOf(type).canRead(type, mediaType)
        || readerOf(SpringTypes.within(List.class, type)).canRead(type, mediaType);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    return writerOf(type).write(value, type, context);
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    try {
      return writerOf(elementType).writeElements(elements, elementType, context);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return readerOf(type).read(content, type);
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    return readerOf(elementType).readElements(content, elementType);
  }

  private BodyCodec writerOf(Type type) {
    return written.computeIfAbsent(type, any -> isOwn(binder.writerOf(type)))
        ? converting
        : delegate();
  }

  /** A GraphQL reply holds what the mapper's names selected, so it is the mapper's to read. */
  private BodyCodec readerOf(Type type) {
    boolean isGraphQl = Union.Scope.class.isAssignableFrom(SpringTypes.raw(type));
    return !isGraphQl && read.computeIfAbsent(type, any -> isOwn(binder.readerOf(type)))
        ? converting
        : delegate();
  }

  private static boolean isOwn(Optional<Converters.Entry> picked) {
    return picked.filter(Converters.Entry::isOwn).isPresent();
  }
}
