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
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.Unclaimed;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads each {@link TextForm}, and whole numbers, as the other libraries do. */
final class ScalarReaders extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1L;

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> stock) {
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
    public @Nullable JsonDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription bean) {
      Unclaimed.note(type.getRawClass());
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
      boolean asked = Defaults.isCustom(findFormatOverrides(context, property, handledType()));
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
    private final boolean isByte;

    Whole(Function<String, Number> exact, JsonDeserializer<?> stock) {
      super(stock);
      this.exact = exact;
      this.isByte = handledType() == byte.class || handledType() == Byte.class;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> stock) {
      return new Whole(exact, stock);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      // Jackson would read 200 as the byte -56.
      return in.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
              || (isByte && in.currentToken().isScalarValue())
          ? exact.apply(in.getText())
          : _delegatee.deserialize(in, context);
    }
  }
}
