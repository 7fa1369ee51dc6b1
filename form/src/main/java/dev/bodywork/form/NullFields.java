package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.plan.BodyParameters;
import dev.bodywork.internal.plan.MethodPlan;
import feign.MethodMetadata;
import feign.RequestTemplate;
import feign.codec.Encoder;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts back, as empty text, the null {@code @Param} fields that Feign withholds from encoders. */
record NullFields(Encoder encoder, Codecs codecs) implements Encoder {

  @Override
  public void encode(@Nullable Object body, Type type, RequestTemplate template) {
    MethodMetadata method = template.methodMetadata();
    MethodPlan plan = BodyParameters.isFields(type) ? MethodPlan.find(method) : null;
    if (plan == null || !(body instanceof Map<?, ?> given) || !sendsForm(method)) {
      encoder.encode(body, type, template);
      return;
    }
    Map<Object, @Nullable Object> fields = new LinkedHashMap<>();
    for (BodyParameter field : plan.parameters().list()) {
      String name = field.name();
      if (name != null && (given.containsKey(name) || isKept(field, method))) {
        fields.put(name, "");
      }
    }
    fields.putAll(given);
    encoder.encode(fields, type, template);
  }

  private boolean isKept(BodyParameter field, MethodMetadata method) {
    return method.formParams().contains(field.name())
        && !ArgumentRewrites.hasExpander(method, field.index())
        && !Values.declaresFile(field.type(), codecs);
  }

  private static boolean sendsForm(MethodMetadata method) {
    Collection<String> types = method.template().headers().getOrDefault("Content-Type", List.of());
    return types.stream()
        .map(type -> MediaType.parseLeniently(type).orElse(MediaType.OCTET_STREAM))
        .allMatch(type -> MediaType.FORM.includes(type) || type.type().equals("multipart"));
  }
}
