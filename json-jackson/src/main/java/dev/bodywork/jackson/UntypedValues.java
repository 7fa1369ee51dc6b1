package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.std.StdSerializer;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dev.bodywork.json.internal.jackson.Untyped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;

/**
 * Writes the values of a map of objects, as named arguments and GraphQL variables are, each as it
 * would be written alone. Jackson would leave out the type id of a {@code @JsonTypeInfo} class
 * there.
 */
final class UntypedValues extends StdSerializer<Object> {
  private static final long serialVersionUID = 1L;

  private final JavaType map;
  private final JavaType collection;

  UntypedValues(TypeFactory types) {
    super(Object.class);
    this.map = types.constructMapType(Map.class, Object.class, Untyped.class);
    this.collection = types.constructCollectionType(Collection.class, Untyped.class);
  }

  /** The type to write a whole body as. */
  JavaType rootFor(JavaType type) {
    boolean untyped = type.hasRawClass(Map.class) && type.getContentType().isJavaLangObject();
    return untyped ? map : type;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializerProvider context)
      throws IOException {
    Object present = Untyped.present(value);
    serializerFor(present, context).serialize(present, out, context);
  }

  @Override
  public boolean isEmpty(SerializerProvider context, Object value) {
    try {
      return serializerFor(value, context).isEmpty(context, value);
    } catch (JsonMappingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonSerializer<Object> serializerFor(Object value, SerializerProvider context)
      throws JsonMappingException {
    if (Untyped.isContainer(value)) {
      return context.findTypedValueSerializer(
          value instanceof Map<?, ?> ? map : collection, true, null);
    }
    return context.findTypedValueSerializer(value.getClass(), true, null);
  }
}
