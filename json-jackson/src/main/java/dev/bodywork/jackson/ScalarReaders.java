package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.TextForm;
import java.io.IOException;
import java.util.function.Function;

/** Reads each {@link TextForm}, and whole numbers, as the other libraries do. */
final class ScalarReaders extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1L;

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> stock) {
    if (!Defaults.isStock(stock)) {
      return stock;
    }
    Class<?> type = bean.getBeanClass();
    TextForm form = TextForm.of(type);
    if (form != null) {
      return new Text(type, form, stock);
    }
    Function<String, Number> whole = Numbers.whole(type);
    return whole == null ? stock : new Whole(whole, stock);
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer stock) {
    TextForm form = Defaults.isStock(stock) ? TextForm.of(type.getRawClass()) : null;
    if (form == null) {
      return stock;
    }
    return new KeyDeserializer() {
      @Override
      public Object deserializeKey(String key, DeserializationContext context) {
        return form.parse(key);
      }
    };
  }

  /** Gives way to Jackson's own deserializer where a format is asked for. */
  @SuppressWarnings("serial")
  private static final class Text extends StdScalarDeserializer<Object>
      implements ContextualDeserializer {
    private final TextForm form;
    private final JsonDeserializer<?> stock;

    Text(Class<?> type, TextForm form, JsonDeserializer<?> stock) {
      super(type);
      this.form = form;
      this.stock = stock;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, BeanProperty property) throws JsonMappingException {
      var format = findFormatOverrides(context, property, handledType());
      boolean asked = format.hasPattern() || format.hasShape() || format.hasTimeZone();
      JavaType type = context.constructType(handledType());
      return asked ? context.handleSecondaryContextualization(stock, property, type) : this;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.currentToken().isScalarValue()
          ? form.parse(in.getText())
          : context.handleUnexpectedToken(handledType(), in);
    }
  }

  @SuppressWarnings("serial")
  private static final class Whole extends DelegatingDeserializer {
    private final Function<String, Number> exact;

    Whole(Function<String, Number> exact, JsonDeserializer<?> stock) {
      super(stock);
      this.exact = exact;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> stock) {
      return new Whole(exact, stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      return in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
          ? exact.apply(in.getText())
          : _delegatee.deserialize(in, context);
    }
  }
}
