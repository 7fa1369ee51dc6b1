package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import java.io.IOException;
import java.util.function.UnaryOperator;

/** Passes each value through a check on its way to another serializer. */
final class CheckedSerializer extends JsonSerializer<Object> implements ContextualSerializer {
  private final JsonSerializer<Object> stock;
  private final UnaryOperator<Object> check;

  @SuppressWarnings("unchecked")
  CheckedSerializer(JsonSerializer<?> stock, UnaryOperator<Object> check) {
    this.check = check;
    this.stock = (JsonSerializer<Object>) stock;
  }

  @Override
  public JsonSerializer<?> createContextual(SerializerProvider provider, BeanProperty property)
      throws JsonMappingException {
    return new CheckedSerializer(provider.handleSecondaryContextualization(stock, property), check);
  }

  @Override
  public boolean isEmpty(SerializerProvider provider, Object value) {
    return stock.isEmpty(provider, value);
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    stock.serialize(check.apply(value), out, provider);
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer types)
      throws IOException {
    stock.serializeWithType(check.apply(value), out, provider, types);
  }
}
