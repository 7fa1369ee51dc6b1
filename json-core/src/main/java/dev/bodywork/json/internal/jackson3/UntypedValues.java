package dev.bodywork.json.internal.jackson3;

import dev.bodywork.json.internal.jackson.Untyped;
import java.util.Collection;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.std.StdSerializer;
import tools.jackson.databind.type.TypeFactory;

/**
 * Writes the values of a map of objects, as named arguments and GraphQL variables are, each as it
 * would be written alone. Jackson would leave out the type id of a {@code @JsonTypeInfo} class
 * there.
 */
public final class UntypedValues extends StdSerializer<Object> {
  private final JavaType map;
  private final JavaType collection;

  /** For a mapper with these types. */
  public UntypedValues(TypeFactory types) {
    super(Object.class);
    this.map = types.constructMapType(Map.class, Object.class, Untyped.class);
    this.collection = types.constructCollectionType(Collection.class, Untyped.class);
  }

  /** The type to write a whole body as. */
  public JavaType rootFor(JavaType type) {
    boolean untyped = type.hasRawClass(Map.class) && type.getContentType().isJavaLangObject();
    return untyped ? map : type;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    Object present = Untyped.present(value);
    serializerFor(present, context).serialize(present, out, context);
  }

  @Override
  public boolean isEmpty(SerializationContext context, Object value) {
    return serializerFor(value, context).isEmpty(context, value);
  }

  private ValueSerializer<Object> serializerFor(Object value, SerializationContext context) {
    if (Untyped.isContainer(value)) {
      return context.findTypedValueSerializer(value instanceof Map<?, ?> ? map : collection, true);
    }
    return context.findTypedValueSerializer(value.getClass(), true);
  }
}
