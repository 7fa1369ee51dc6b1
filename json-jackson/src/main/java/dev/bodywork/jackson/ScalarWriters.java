package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleSerializers;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import com.fasterxml.jackson.databind.type.ArrayType;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.jackson.Handlers;
import dev.bodywork.json.internal.jackson.Unclaimed;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Writes each {@link TextForm} as the other libraries do, and refuses NaN and the infinities. */
final class ScalarWriters extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final Unclaimed unclaimed;

  ScalarWriters(Unclaimed unclaimed) {
    this.unclaimed = unclaimed;
  }

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> stock) {
    TextForm form = unclaimed.form(bean, bean.getBeanClass());
    if (form != null) {
      return new Text(form, stock, false);
    }
    return Handlers.isStockFloating(bean.getBeanClass(), stock)
        ? new CheckedSerializer(stock, Numbers::requireFinite)
        : stock;
  }

  @Override
  public JsonSerializer<?> modifyArraySerializer(
      SerializationConfig config, ArrayType type, BeanDescription bean, JsonSerializer<?> stock) {
    return Numbers.isFloating(type.getRawClass())
        ? new CheckedSerializer(stock, Numbers::requireFinite)
        : stock;
  }

  @Override
  public JsonSerializer<?> modifyKeySerializer(
      SerializationConfig config, JavaType type, BeanDescription bean, JsonSerializer<?> stock) {
    TextForm form = Handlers.keyForm(type.getRawClass(), stock);
    return form == null ? stock : new Text(form, stock, true);
  }

  /** Finds nothing, and notes what it is asked for. */
  static final class Listener extends SimpleSerializers {
    private static final long serialVersionUID = 1L;

    private final Unclaimed unclaimed;

    Listener(Unclaimed unclaimed) {
      this.unclaimed = unclaimed;
    }

    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription bean) {
      unclaimed.note(bean, type.getRawClass());
      return null;
    }
  }

  /** Gives way to Jackson's own serializer where a format is asked for. */
  @SuppressWarnings("serial")
  private static final class Text extends StdScalarSerializer<Object>
      implements ContextualSerializer {
    private final TextForm form;
    private final JsonSerializer<?> stock;
    private final boolean isKey;

    Text(TextForm form, JsonSerializer<?> stock, boolean isKey) {
      super(Object.class);
      this.form = form;
      this.stock = stock;
      this.isKey = isKey;
    }

    @Override
    public JsonSerializer<?> createContextual(SerializerProvider provider, BeanProperty property)
        throws JsonMappingException {
      boolean asked =
          Defaults.isCustom(findFormatOverrides(provider, property, stock.handledType()))
              || Handlers.followsDateFormat(form, provider.getConfig().getDateFormat())
              || (Handlers.hasTimestamps(form)
                  && provider.isEnabled(
                      form.type() == Duration.class
                          ? SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS
                          : SerializationFeature.WRITE_DATES_AS_TIMESTAMPS));
      return asked ? provider.handleSecondaryContextualization(stock, property) : this;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (isKey) {
        out.writeFieldName(form.format(value));
      } else {
        out.writeString(form.format(value));
      }
    }
  }
}
