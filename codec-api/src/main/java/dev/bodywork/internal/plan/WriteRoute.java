package dev.bodywork.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.internal.format.Formats;
import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * The codec that writes values of one class under one Content-Type.
 *
 * @param valueClass with the next two, the question that this route answers
 * @param declaredType the type of the parameter
 * @param requested the Content-Type asked for, if any
 * @param codec the answer
 * @param type what to tell the codec that the value is
 * @param mediaType what it is to write
 * @param isLazy whether the values are streams or iterators
 * @param logCharset what Feign is told that a body of this media type is in
 */
public record WriteRoute(
    Class<?> valueClass,
    Type declaredType,
    @Nullable MediaType requested,
    BodyCodec codec,
    Type type,
    MediaType mediaType,
    boolean isLazy,
    @Nullable Charset logCharset) {

  public static @Nullable WriteRoute find(
      Formats formats,
      Object value,
      Type declaredType,
      @Nullable MediaType requested,
      boolean userHasEncoder) {
    Type type = typeOf(value, declaredType);
    BodyCodec codec =
        requested == null
            ? formats.firstWriter(type, userHasEncoder)
            : formats.writer(type, requested);
    if (codec == null) {
      return null;
    }
    MediaType mediaType = requested == null ? Formats.defaultOf(codec) : requested;
    return new WriteRoute(
        value.getClass(),
        declaredType,
        requested,
        codec,
        type,
        mediaType,
        isLazy(value),
        charsetForLogs(mediaType));
  }

  /** What a codec is told that a value is. */
  public static Type typeOf(Object value, Type declaredType) {
    if (!isLazy(value)) {
      return Generics.runtime(declaredType, value);
    }
    Class<?> kind = value instanceof Iterator<?> ? Iterator.class : BaseStream.class;
    boolean declared = kind.isAssignableFrom(Generics.raw(declaredType));
    return Generics.of(
        List.class, declared ? Generics.argument(declaredType, kind, 0) : Object.class);
  }

  /** Why there is no route. */
  public static String noCodec(Formats formats, Type type, @Nullable MediaType requested) {
    return "no codec writes %s%s. %s"
        .formatted(
            Generics.name(type),
            requested == null ? "" : " as " + requested.withoutParameters(),
            formats.advice(requested == null ? MediaType.JSON : requested));
  }

  /**
   * With a charset, Feign logs a body as text, and some clients recode it or add the charset to the
   * Content-Type. That is harmless only for text in UTF-8.
   */
  public static @Nullable Charset charsetForLogs(MediaType mediaType) {
    return Formats.isText(mediaType) && mediaType.charset().orElse(UTF_8).equals(UTF_8)
        ? UTF_8
        : null;
  }

  private static boolean isLazy(Object value) {
    return value instanceof BaseStream<?, ?> || value instanceof Iterator<?>;
  }

  /** Identity is enough for a cache, as a method passes the same instances on every call. */
  @SuppressWarnings("ReferenceEquality")
  boolean answers(Class<?> valueClass, Type declaredType, @Nullable MediaType requested) {
    return this.valueClass == valueClass
        && this.declaredType == declaredType
        && this.requested == requested;
  }
}
