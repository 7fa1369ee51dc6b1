package dev.bodywork.internal.format;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Optionals;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.io.File;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The Java types that are bytes already, and the values that hold them. */
public final class Binaries {
  private static final List<Adapter<?>> BUILT_IN =
      List.of(
          new Adapter<>(Payload.class, payload -> payload),
          new Adapter<>(byte[].class, bytes -> Payload.of(bytes, MediaType.OCTET_STREAM)),
          new Adapter<>(Path.class, Payload::of),
          new Adapter<>(File.class, file -> Payload.of(file.toPath())),
          new Adapter<>(InputStream.class, in -> Payload.of(in, MediaType.OCTET_STREAM)));

  private static final ClassValue<Optional<Adapter<?>>> BUILT_IN_BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<Adapter<?>> computeValue(Class<?> type) {
          return BUILT_IN.stream().filter(each -> each.type().isAssignableFrom(type)).findFirst();
        }
      };

  private final List<Adapter<?>> registered;
  private final List<BodyCodec> codecs;
  private final Map<Class<?>, Boolean> hasFileProperty = new ConcurrentHashMap<>();

  /** Makes a payload of one type. */
  public record Adapter<T>(Class<T> type, Function<? super T, Payload> toPayload) {
    public Payload apply(Object value) {
      return toPayload.apply(type.cast(value));
    }
  }

  public Binaries(List<Adapter<?>> registered, List<BodyCodec> codecs) {
    this.registered = registered;
    this.codecs = codecs;
  }

  public @Nullable Adapter<?> adapter(Class<?> type) {
    for (Adapter<?> adapter : registered) {
      if (adapter.type().isAssignableFrom(type)) {
        return adapter;
      }
    }
    return BUILT_IN_BY_CLASS.get(type).orElse(null);
  }

  public boolean isBinary(Class<?> type) {
    if (adapter(type) != null) {
      return true;
    }
    for (BodyCodec codec : codecs) {
      if (codec.owns(type)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the type is binary, or an optional, array or iterable of what is. */
  public boolean declaresBinary(Type type) {
    Class<?> raw = Generics.raw(type);
    if (isBinary(raw)) {
      return true;
    }
    Type inner = Optionals.contentOrElementType(type);
    return inner != null && isBinary(Generics.raw(inner));
  }

  /** As {@link #declaresBinary}, for a value. */
  public boolean holdsBinary(@Nullable Object value, boolean countingByteArrays) {
    if (value instanceof Optional<?> optional) {
      return holdsBinary(optional.orElse(null), countingByteArrays);
    }
    Collection<?> elements = value instanceof Object[] array ? Arrays.asList(array) : null;
    if (value instanceof Collection<?> collection) {
      elements = collection;
    }
    if (elements == null) {
      return isBinaryValue(value, countingByteArrays);
    }
    for (Object element : elements) {
      if (isBinaryValue(element, countingByteArrays)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a whole body has files or parts at its top level, which only multipart can carry. A
   * {@code byte[]} does not count, as JSON and XML have base64 for it.
   */
  public boolean needsMultipart(Object body) {
    if (body instanceof Map<?, ?> map) {
      return map.values().stream().anyMatch(value -> holdsBinary(value, false));
    }
    return holdsBinary(body, false) || hasFileProperty(body.getClass());
  }

  /** Whether the type is a stream or iterator of files or parts, which cannot be looked into. */
  public boolean streamsFiles(Type type) {
    return ReturnTypes.isSequence(Generics.raw(type)) && isFile(ReturnTypes.forCodec(type));
  }

  /** Whether a body of this type is or holds a file, a stream or a lazy sequence. */
  public boolean mayStream(Type type) {
    Class<?> raw = Generics.raw(Optionals.contentType(type));
    return isFile(type) || ReturnTypes.isSequence(raw) || hasFileProperty(raw);
  }

  private boolean hasFileProperty(Class<?> type) {
    return hasFileProperty.computeIfAbsent(
        type, same -> Shape.of(same).stream().anyMatch(this::isFile));
  }

  private boolean isFile(Property property) {
    return isFile(property.type()) && !Ignores.isIgnored(property);
  }

  private boolean isFile(Type type) {
    return declaresBinary(type) && !type.getTypeName().contains("byte[]");
  }

  private boolean isBinaryValue(@Nullable Object value, boolean countingByteArrays) {
    return value != null
        && !(value instanceof String)
        && (countingByteArrays || !(value instanceof byte[]))
        && isBinary(value.getClass());
  }
}
