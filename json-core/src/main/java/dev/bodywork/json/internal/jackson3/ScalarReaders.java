package dev.bodywork.json.internal.jackson3;

import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.jackson.Handlers;
import dev.bodywork.json.internal.jackson.Unclaimed;
import dev.bodywork.json.internal.jackson.WholeNumbers;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadCapability;
import tools.jackson.core.util.JsonParserDelegate;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.StdScalarDeserializer;
import tools.jackson.databind.module.SimpleDeserializers;
import tools.jackson.databind.type.ArrayType;

/** Reads each {@link TextForm}, and whole numbers, as the other libraries do. */
final class ScalarReaders extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1L;

  private final Unclaimed unclaimed;

  ScalarReaders(Unclaimed unclaimed) {
    this.unclaimed = unclaimed;
  }

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> stock) {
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
  public ValueDeserializer<?> modifyArrayDeserializer(
      DeserializationConfig config,
      ArrayType type,
      BeanDescription.Supplier bean,
      ValueDeserializer<?> stock) {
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

  /** In formats where all is text, as XML and CSV, it may be padded, and blank stands for null. */
  private static @Nullable String text(JsonParser in, DeserializationContext context) {
    if (!context.isEnabled(StreamReadCapability.UNTYPED_SCALARS)) {
      return in.getString();
    }
    String text = in.getString().strip();
    return text.isEmpty() ? null : text;
  }

  /** Finds nothing, and notes what it is asked for. */
  static final class Listener extends SimpleDeserializers {
    private static final long serialVersionUID = 1L;

    private final Unclaimed unclaimed;

    Listener(Unclaimed unclaimed) {
      this.unclaimed = unclaimed;
    }

    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      unclaimed.note(bean, type.getRawClass());
      return null;
    }
  }

  /** Gives way to Jackson's own deserializer where a format is asked for. */
  private static final class Text extends StdScalarDeserializer<Object> {
    private final TextForm form;
    private final ValueDeserializer<?> stock;

    Text(Class<?> type, TextForm form, ValueDeserializer<?> stock) {
      super(type);
      this.form = form;
      this.stock = stock;
    }

    @Override
    public ValueDeserializer<?> createContextual(
        DeserializationContext context, BeanProperty property) {
      boolean asked =
          Defaults.isCustom(findFormatOverrides(context, property, handledType()))
              || Handlers.followsDateFormat(form, context.getConfig().getDateFormat());
      JavaType type = context.constructType(handledType());
      return asked ? context.handleSecondaryContextualization(stock, property, type) : this;
    }

    @Override
    public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
      if (in.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)) {
        return stock.deserialize(in, context);
      } else if (!in.currentToken().isScalarValue()) {
        return context.handleUnexpectedToken(handledType(), in);
      }
      String text = text(in, context);
      return text == null ? null : form.parse(text);
    }
  }

  private static final class Whole extends DelegatingDeserializer {
    private final WholeNumbers exact;

    Whole(WholeNumbers exact, ValueDeserializer<?> stock) {
      super(stock);
      this.exact = exact;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> stock) {
      return new Whole(exact, stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      boolean ours =
          in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
              || (exact.wrapsAround() && in.currentToken().isScalarValue());
      String text = ours ? text(in, context) : null;
      return text == null ? _delegatee.deserialize(in, context) : exact.parse(text);
    }
  }

  /** Jackson would read a number that is too large for its type as an infinity. */
  private static final class InRange extends DelegatingDeserializer {
    InRange(ValueDeserializer<?> stock) {
      super(stock);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> stock) {
      return new InRange(stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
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
    public double getDoubleValue() {
      return isNaN() ? super.getDoubleValue() : Numbers.inRange(super.getDoubleValue());
    }

    @Override
    public float getFloatValue() {
      return isNaN() ? super.getFloatValue() : Numbers.inRange(super.getFloatValue());
    }
  }
}
