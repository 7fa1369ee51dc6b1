package dev.bodywork.jackson3;

import dev.bodywork.internal.model.Generics;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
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
final class UntypedValues extends StdSerializer<Object> {
  /**
   * Stands for {@code Object} in a type. Being final, it has Jackson use one serializer for all.
   */
  static final class Any {}

  private final JavaType map;
  private final JavaType collection;

  UntypedValues(TypeFactory types) {
    super(Object.class);
    this.map = types.constructMapType(Map.class, Object.class, Any.class);
    this.collection = types.constructCollectionType(Collection.class, Any.class);
  }

  /** The type to write a whole body as. */
  JavaType rootFor(JavaType type) {
    boolean untyped = type.hasRawClass(Map.class) && type.getContentType().isJavaLangObject();
    return untyped ? map : type;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    Object present =
        value instanceof Optional<?> optional && optional.isPresent() ? optional.get() : value;
    serializerFor(present, context).serialize(present, out, context);
  }

  @Override
  public boolean isEmpty(SerializationContext context, Object value) {
    return serializerFor(value, context).isEmpty(context, value);
  }

  private ValueSerializer<Object> serializerFor(Object value, SerializationContext context) {
    boolean isMap = value instanceof Map<?, ?>;
    if ((isMap || value instanceof Collection<?>) && Generics.isPlatform(value.getClass())) {
      return context.findTypedValueSerializer(isMap ? map : collection, true);
    }
    return context.findTypedValueSerializer(value.getClass(), true);
  }
}
