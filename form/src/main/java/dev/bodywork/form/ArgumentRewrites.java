package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.BodyParameter;
import feign.MethodMetadata;
import feign.Param;
import feign.QueryMap;
import feign.RequestTemplate;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which arguments of one method the form rules replace before Feign gets them. */
final class ArgumentRewrites {
  private final MethodMetadata method;
  private final Map<Integer, UnaryOperator<@Nullable Object>> rewrites = new LinkedHashMap<>();

  ArgumentRewrites(MethodMetadata method, Rules rules, Codecs codecs) {
    this.method = method;
    for (Map.Entry<Integer, Collection<String>> named : method.indexToName().entrySet()) {
      if (!hasExpander(named.getKey()) && !isMarkedEncoded(named.getKey())) {
        QueryValues values = new QueryValues(method, named.getKey(), rules, codecs);
        addVariable(named.getKey(), named.getValue(), values);
      }
    }
    Integer queryMap = method.queryMapIndex();
    if (queryMap != null && !isMarkedEncoded(queryMap)) {
      rewrites.put(queryMap, new QueryValues(method, queryMap, rules, codecs)::map);
    }
    if (rules.nullsAsEmpty() && sendsForm()) {
      keepNullFields(codecs);
    }
  }

  Map<Integer, UnaryOperator<@Nullable Object>> byIndex() {
    return rewrites;
  }

  private void addVariable(int index, Collection<String> names, QueryValues values) {
    if (names.stream().anyMatch(this::isInQuery)) {
      boolean escapes = names.stream().noneMatch(this::isOutsideUrl);
      rewrites.put(index, value -> values.parameter(value, escapes));
    } else if (method.indexToExpander() != null
        && names.stream().anyMatch(method.template().variables()::contains)) {
      // A contract that converts arguments itself, as Spring's does, has left this one to us.
      rewrites.put(index, values::scalar);
    }
  }

  /** Feign withholds a null {@code @Param} from the encoder. */
  private void keepNullFields(Codecs codecs) {
    for (BodyParameter field : BodyParameter.of(method)) {
      if (method.formParams().contains(field.name())
          && !hasExpander(field.index())
          && !Values.declaresFile(field.type(), codecs)) {
        rewrites.put(field.index(), value -> value == null ? "" : value);
      }
    }
  }

  private boolean sendsForm() {
    Collection<String> types = method.template().headers().getOrDefault("Content-Type", List.of());
    return method.template().bodyTemplate() == null
        && types.stream()
            .map(type -> MediaType.parseLeniently(type).orElse(MediaType.OCTET_STREAM))
            .allMatch(type -> MediaType.FORM.includes(type) || type.type().equals("multipart"));
  }

  private boolean hasExpander(int index) {
    Map<Integer, Param.Expander> instances = method.indexToExpander();
    return instances != null
        ? instances.containsKey(index)
        : method.indexToExpanderClass().containsKey(index);
  }

  @SuppressWarnings("deprecation") // Interfaces that pass escaped text still say so this way.
  private boolean isMarkedEncoded(int index) {
    Parameter parameter = method.method().getParameters()[index];
    Param param = parameter.getAnnotation(Param.class);
    QueryMap queryMap = parameter.getAnnotation(QueryMap.class);
    return (param != null && param.encoded()) || (queryMap != null && queryMap.encoded());
  }

  private boolean isInQuery(String variable) {
    return mentions(method.template().queryLine(), variable);
  }

  private boolean isOutsideUrl(String variable) {
    RequestTemplate template = method.template();
    return mentions(template.headers() + " " + template.bodyTemplate(), variable);
  }

  private static boolean mentions(String template, String variable) {
    return template.contains("{" + variable + "}") || template.contains("{" + variable + ":");
  }
}
