package dev.bodywork.json.internal.jackson3;

import java.util.function.UnaryOperator;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Passes each value through a check on its way to another serializer. */
final class CheckedSerializer extends ValueSerializer<Object> {
  private final ValueSerializer<Object> stock;
  private final UnaryOperator<Object> check;

  @SuppressWarnings("unchecked")
  CheckedSerializer(ValueSerializer<?> stock, UnaryOperator<Object> check) {
    this.check = check;
    this.stock = (ValueSerializer<Object>) stock;
  }

  @Override
  public ValueSerializer<?> createContextual(SerializationContext context, BeanProperty property) {
    return new CheckedSerializer(context.handleSecondaryContextualization(stock, property), check);
  }

  @Override
  public boolean isEmpty(SerializationContext context, Object value) {
    return stock.isEmpty(context, value);
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    stock.serialize(check.apply(value), out, context);
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
    stock.serializeWithType(check.apply(value), out, context, types);
  }
}
