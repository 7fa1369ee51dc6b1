package dev.bodywork;

import static java.util.Objects.requireNonNull;

import feign.RequestTemplate;
import feign.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A codec that leaves its work to another. Override the methods that are to differ. */
public abstract class ForwardingCodec implements BodyCodec {
  private final BodyCodec delegate;

  /** Forwards to the given codec. */
  protected ForwardingCodec(BodyCodec delegate) {
    this.delegate = requireNonNull(delegate, "delegate");
  }

  /** The codec that does the work. */
  public final BodyCodec delegate() {
    return delegate;
  }

  @Override
  public List<MediaType> mediaTypes() {
    return delegate.mediaTypes();
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return delegate.canWrite(type, mediaType);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return delegate.canRead(type, mediaType);
  }

  @Override
  public boolean owns(Class<?> type) {
    return delegate.owns(type);
  }

  @Override
  public Precedence precedence() {
    return delegate.precedence();
  }

  @Override
  public @Nullable Object readEmpty(Type type, MediaType mediaType) {
    return delegate.readEmpty(type, mediaType);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    return delegate.write(value, type, context);
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return delegate.read(content, type);
  }

  /** A failure of the other codec to write comes as an {@link UncheckedIOException}. */
  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    try {
      return delegate.writeElements(elements, elementType, context);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    return delegate.readElements(content, elementType);
  }

  // These two are declared, as japicmp would otherwise take them for abstract in a subclass.
  @Override
  public void encode(@Nullable Object body, Type bodyType, RequestTemplate template) {
    BodyCodec.super.encode(body, bodyType, template);
  }

  @Override
  public @Nullable Object decode(Response response, Type type) throws IOException {
    return BodyCodec.super.decode(response, type);
  }
}
