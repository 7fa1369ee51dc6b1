package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.jackson.Handlers;

/** Refuses files, streams and spent iterators, unless the user has said how to write them. */
final class BinaryGuard extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> stock) {
    if (Handlers.iterates(stock)) {
      return new CheckedSerializer(stock, Handlers::watched);
    }
    Class<?> kind = Handlers.binaryKind(bean.getBeanClass(), stock);
    if (kind == null) {
      return stock;
    }
    return new StdScalarSerializer<Object>(Object.class) {
      private static final long serialVersionUID = 1L;

      @Override
      public void serialize(Object value, JsonGenerator out, SerializerProvider provider) {
        throw Faults.binary(kind);
      }
    };
  }
}
