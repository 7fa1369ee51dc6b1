package dev.bodywork.json.internal.jackson3;

import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.jackson.Handlers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** Refuses files, streams and spent iterators, unless the user has said how to write them. */
public final class BinaryGuard extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  /** A guard for one mapper. */
  public BinaryGuard() {}

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> stock) {
    if (Handlers.iterates(stock)) {
      return new CheckedSerializer(stock, Handlers::watched);
    }
    Class<?> kind = Handlers.binaryKind(bean.getBeanClass(), stock);
    if (kind == null) {
      return stock;
    }
    return new StdScalarSerializer<Object>(Object.class) {
      @Override
      public void serialize(Object value, JsonGenerator out, SerializationContext context) {
        throw Faults.binary(kind);
      }
    };
  }
}
