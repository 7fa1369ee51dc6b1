package dev.bodywork.json.internal.jackson3;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Numbers;
import dev.bodywork.json.internal.jackson.Handlers;
import dev.bodywork.json.internal.jackson.Unclaimed;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.module.SimpleSerializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.StdScalarSerializer;
import tools.jackson.databind.type.ArrayType;

/** Writes each {@link TextForm} as the other libraries do, and refuses NaN and the infinities. */
final class ScalarWriters extends ValueSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final Unclaimed unclaimed;

  ScalarWriters(Unclaimed unclaimed) {
    this.unclaimed = unclaimed;
  }

  @Override
  public ValueSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> stock) {
    TextForm form = unclaimed.form(bean, bean.getBeanClass());
    if (form != null) {
      return new Text(form, stock, false);
    }
    return Handlers.isStockFloating(bean.getBeanClass(), stock)
        ? new CheckedSerializer(stock, Numbers::requireFinite)
        : stock;
  }

  @Override
  public ValueSerializer<?> modifyArraySerializer(
      SerializationConfig config,
      ArrayType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> stock) {
    return Numbers.isFloating(type.getRawClass())
        ? new CheckedSerializer(stock, Numbers::requireFinite)
        : stock;
  }

  @Override
  public ValueSerializer<?> modifyKeySerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier bean,
      ValueSerializer<?> stock) {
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
    public @Nullable ValueSerializer<?> findSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier bean,
        JsonFormat.Value format) {
      unclaimed.note(bean, type.getRawClass());
      return null;
    }

    @Override
    public @Nullable ValueSerializer<?> findEnumSerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier bean,
        JsonFormat.Value format) {
      return findSerializer(config, type, bean, format);
    }
  }

  /** Gives way to Jackson's own serializer where a format is asked for. */
  private static final class Text extends StdScalarSerializer<Object> {
    private final TextForm form;
    private final ValueSerializer<?> stock;
    private final boolean isKey;

    Text(TextForm form, ValueSerializer<?> stock, boolean isKey) {
      super(Object.class);
      this.form = form;
      this.stock = stock;
      this.isKey = isKey;
    }

    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext context, BeanProperty property) {
      boolean asked =
          Defaults.isCustom(findFormatOverrides(context, property, stock.handledType()))
              || Handlers.followsDateFormat(form, context.getConfig().getDateFormat())
              || (Handlers.hasTimestamps(form)
                  && context.isEnabled(
                      form.type() == Duration.class
                          ? DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS
                          : DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS));
      return asked ? context.handleSecondaryContextualization(stock, property) : this;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      if (isKey) {
        out.writeName(form.format(value));
      } else {
        out.writeString(form.format(value));
      }
    }
  }
}
