package dev.bodywork;

import java.lang.reflect.Type;
import java.nio.charset.Charset;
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
record Route(
    Class<?> valueClass,
    Type declaredType,
    @Nullable MediaType requested,
    BodyCodec codec,
    Type type,
    MediaType mediaType,
    boolean isLazy,
    @Nullable Charset logCharset) {

  /** Identity is enough for a cache, as a method passes the same instances on every call. */
  @SuppressWarnings("ReferenceEquality")
  boolean answers(Class<?> valueClass, Type declaredType, @Nullable MediaType requested) {
    return this.valueClass == valueClass
        && this.declaredType == declaredType
        && this.requested == requested;
  }
}
