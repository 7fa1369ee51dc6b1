package dev.bodywork.internal.plan;

import dev.bodywork.internal.feign.LateExpanders;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.model.BodyParameter;
import feign.MethodMetadata;
import feign.Param;
import feign.codec.EncodeException;
import feign.codec.Encoder;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The parameters that make up one method's body, and their values in a call. */
public final class BodyParameters {
  static final String NO_METHOD = "The request body";

  /** Null for a template that was made by hand. */
  private final @Nullable MethodMetadata method;

  private volatile @Nullable List<BodyParameter> parameters;

  public BodyParameters(@Nullable MethodMetadata method) {
    this.method = method;
  }

  /** Feign passes this very instance for {@code @Param} fields, and never for a map parameter. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isFields(Type bodyType) {
    return bodyType == Encoder.MAP_STRING_WILDCARD;
  }

  public boolean isAllArguments(Type bodyType) {
    return method != null && method.alwaysEncodeBody() && bodyType == Object[].class;
  }

  public List<BodyParameter> list() {
    List<BodyParameter> known = parameters;
    if (known == null) {
      known = method == null ? List.of() : BodyParameter.of(method);
      parameters = known;
    }
    return known;
  }

  /** The parameter that a field of the body stands for. */
  public @Nullable BodyParameter named(String field) {
    if (method != null && method.bodyIndex() == null) {
      for (BodyParameter parameter : list()) {
        if (field.equals(parameter.name())) {
          return parameter;
        }
      }
    }
    return null;
  }

  /** How an error about the body, or one field of it, begins. */
  public String describe(@Nullable String field) {
    BodyParameter named = field == null ? null : named(field);
    if (method != null && named != null) {
      return named.describe(method);
    }
    String suffix = field == null ? "" : ", field \"" + Excerpt.of(field) + "\"";
    if (method == null) {
      return NO_METHOD + suffix;
    }
    for (BodyParameter parameter : list()) {
      if (Integer.valueOf(parameter.index()).equals(method.bodyIndex())) {
        return parameter.describe(method) + suffix;
      }
    }
    return method.configKey() + suffix;
  }

  /** The arguments behind whichever of its three shapes Feign passed to the encoder. */
  public List<BoundParameter> arguments(@Nullable Object body, Type bodyType) {
    if (method == null) {
      return List.of(
          new BoundParameter(null, new BodyParameter(0, null, bodyType, List.of()), body));
    }
    List<BoundParameter> arguments = new ArrayList<>();
    for (BodyParameter parameter : list()) {
      Object value = body;
      if (isAllArguments(bodyType) && body instanceof Object[] all) {
        value = expand(method, parameter.index(), all[parameter.index()]);
      } else if (isFields(bodyType) && body instanceof Map<?, ?> fields) {
        requireField(method, parameter);
        value = fields.get(parameter.name());
      } else if (!Integer.valueOf(parameter.index()).equals(method.bodyIndex())) {
        continue;
      }
      arguments.add(new BoundParameter(method, parameter, value));
    }
    return Collections.unmodifiableList(arguments);
  }

  /** Under an always-encoding contract, a form parameter makes Feign withhold the others. */
  public void requireNothingDropped() {
    if (method != null && method.alwaysEncodeBody()) {
      list().forEach(parameter -> requireField(method, parameter));
    }
  }

  private static void requireField(MethodMetadata method, BodyParameter parameter) {
    if (!method.formParams().contains(parameter.name())) {
      throw new EncodeException(
          ("%s: Feign drops this argument, as the method also has the form parameters %s. "
                  + "Add Codecs to the builder, or keep those out of formParams() in the contract.")
              .formatted(parameter.describe(method), method.formParams()));
    }
  }

  /** An argument as the expander of its {@code @Param} gives it, if it has one. */
  public static @Nullable Object expand(MethodMetadata method, int index, @Nullable Object value) {
    Class<? extends Param.Expander> type = method.indexToExpanderClass().get(index);
    if (type == null || value == null) {
      return value;
    }
    Param.Expander expander = LateExpanders.create(type);
    if (value instanceof Iterable<?> values) {
      return StreamSupport.stream(values.spliterator(), false)
          .filter(element -> element != null)
          .map(expander::expand)
          .toList();
    }
    return expander.expand(value);
  }
}
