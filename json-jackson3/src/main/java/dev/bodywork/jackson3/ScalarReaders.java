package dev.bodywork.jackson3;

import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.Unclaimed;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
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

/** Reads each {@link TextForm}, and whole numbers, as the other libraries do. */
final class ScalarReaders extends ValueDeserializerModifier {
  private static final long serialVersionUID = 1L;

  @Override
  public ValueDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> stock) {
    Class<?> type = bean.getBeanClass();
    TextForm form = Unclaimed.form(type);
    if (form != null) {
      return new Text(type, form, stock);
    }
    Function<String, Number> whole = Numbers.whole(type);
    return whole == null || !Defaults.isStock(stock) ? stock : new Whole(whole, stock);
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

  /** Finds nothing, and notes what it is asked for. */
  static final class Listener extends SimpleDeserializers {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      Unclaimed.note(type.getRawClass());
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
      boolean asked = Defaults.isCustom(findFormatOverrides(context, property, handledType()));
      JavaType type = context.constructType(handledType());
      return asked ? context.handleSecondaryContextualization(stock, property, type) : this;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      return in.currentToken().isScalarValue()
          ? form.parse(in.getString())
          : context.handleUnexpectedToken(handledType(), in);
    }
  }

  private static final class Whole extends DelegatingDeserializer {
    private final Function<String, Number> exact;
    private final boolean isByte;

    Whole(Function<String, Number> exact, ValueDeserializer<?> stock) {
      super(stock);
      this.exact = exact;
      this.isByte = handledType() == byte.class || handledType() == Byte.class;
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> stock) {
      return new Whole(exact, stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      // Jackson would read 200 as the byte -56.
      return in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
              || (isByte && in.currentToken().isScalarValue())
          ? exact.apply(in.getString())
          : _delegatee.deserialize(in, context);
    }
  }
}
