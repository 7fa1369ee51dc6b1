package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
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
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.type.ArrayType;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.jackson.Handlers;
import dev.bodywork.json.internal.jackson.Unclaimed;
import dev.bodywork.json.internal.jackson.WholeNumbers;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads each {@link TextForm}, and whole numbers, as the other libraries do. */
final class ScalarReaders extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private final Unclaimed unclaimed;

  ScalarReaders(Unclaimed unclaimed) {
    this.unclaimed = unclaimed;
  }

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> stock) {
    Class<?> type = bean.getBeanClass();
    TextForm form = unclaimed.form(bean, type);
    if (form != null) {
      return new Text(type, form, stock);
    }
    // Untyped values take their numbers from a handler of Number that is not Jackson's own.
    if (Handlers.isStockFloating(type == Number.class ? Double.class : type, stock)) {
      return new InRange(stock);
    }
    WholeNumbers whole = WholeNumbers.of(type, stock);
    return whole == null ? stock : new Whole(whole, stock);
  }

  @Override
  public JsonDeserializer<?> modifyArrayDeserializer(
      DeserializationConfig config,
      ArrayType type,
      BeanDescription bean,
      JsonDeserializer<?> stock) {
    return Handlers.isStockFloating(type.getRawClass(), stock) ? new InRange(stock) : stock;
  }

  @Override
  public KeyDeserializer modifyKeyDeserializer(
      DeserializationConfig config, JavaType type, KeyDeserializer stock) {
    TextForm form = Handlers.keyForm(type.getRawClass(), stock);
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

  /** Finds nothing, and notes what it is asked for. */
  static final class Listener extends SimpleDeserializers {
    private static final long serialVersionUID = 1L;

    private final Unclaimed unclaimed;

    Listener(Unclaimed unclaimed) {
      this.unclaimed = unclaimed;
    }

    @Override
    public @Nullable JsonDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription bean) {
      unclaimed.note(bean, type.getRawClass());
      return null;
    }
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
      boolean asked =
          Defaults.isCustom(findFormatOverrides(context, property, handledType()))
              || Handlers.followsDateFormat(form, context.getConfig().getDateFormat());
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
    private final WholeNumbers exact;

    Whole(WholeNumbers exact, JsonDeserializer<?> stock) {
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
              || (exact.wrapsAround() && in.currentToken().isScalarValue())
          ? exact.parse(in.getText())
          : _delegatee.deserialize(in, context);
    }
  }

  /** Jackson would read a number that is too large for its type as an infinity. */
  @SuppressWarnings("serial")
  private static final class InRange extends DelegatingDeserializer {
    InRange(JsonDeserializer<?> stock) {
      super(stock);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> stock) {
      return new InRange(stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      if (in.isExpectedStartArrayToken()) {
        return _delegatee.deserialize(new ElementsInRange(in), context);
      }
      boolean isDigits = in.currentToken().isNumeric() && !in.isNaN();
      Object value = _delegatee.deserialize(in, context);
      return isDigits ? Numbers.inRange(value) : value;
    }
  }

  /** An array of primitives is read with no handler for its elements. */
  private static final class ElementsInRange extends JsonParserDelegate {
    ElementsInRange(JsonParser in) {
      super(in);
    }

    @Override
    public double getDoubleValue() throws IOException {
      return isNaN() ? super.getDoubleValue() : Numbers.inRange(super.getDoubleValue());
    }

    @Override
    public float getFloatValue() throws IOException {
      return isNaN() ? super.getFloatValue() : Numbers.inRange(super.getFloatValue());
    }
  }
}
