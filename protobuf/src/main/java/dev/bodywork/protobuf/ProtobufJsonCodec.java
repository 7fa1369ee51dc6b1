package dev.bodywork.protobuf;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.TypeRegistry;
import dev.bodywork.ForwardingCodec;
import dev.bodywork.MediaType;
import dev.bodywork.json.internal.JsonFormat;
import java.lang.reflect.Type;

/**
 * Messages, and sequences of them, as canonical JSON, where a method declares JSON or a reply is
 * labelled so. Other types stay with the JSON codec. Thread-safe.
 */
public final class ProtobufJsonCodec extends ForwardingCodec {
  /** A codec that cannot convert an {@code Any}. */
  public ProtobufJsonCodec() {
    this(TypeRegistry.getEmptyTypeRegistry());
  }

  /** A codec that converts an {@code Any} that holds one of these types. */
  public ProtobufJsonCodec(TypeRegistry types) {
    super(new JsonFormat(depth -> new CanonicalJson(types, depth)));
    requireNonNull(types, "types");
  }

  @Override
  public Precedence precedence() {
    return Precedence.FIRST;
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return Messages.canWrite(type);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return Messages.canRead(type);
  }
}
