package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.internal.model.Optionals;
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
      if (!hasExpander(method, named.getKey()) && !isMarkedEncoded(named.getKey())) {
        QueryValues values = new QueryValues(method, named.getKey(), rules, codecs);
        addVariable(named.getKey(), named.getValue(), values);
      }
    }
    Integer queryMap = method.queryMapIndex();
    if (queryMap != null && !isMarkedEncoded(queryMap)) {
      rewrites.put(queryMap, new QueryValues(method, queryMap, rules, codecs)::map);
    }
  }

  Map<Integer, UnaryOperator<@Nullable Object>> byIndex() {
    return rewrites;
  }

  private void addVariable(int index, Collection<String> names, QueryValues values) {
    if (names.stream().anyMatch(this::isInQuery)) {
      boolean escapes = names.stream().noneMatch(this::isOutsideUrl);
      boolean mayHideMap = !Map.class.isAssignableFrom(method.method().getParameterTypes()[index]);
      rewrites.put(
          index, value -> alone(values.parameter(mayHideMap ? entries(value) : value, escapes)));
    } else if (method.indexToExpander() != null
        && names.stream().anyMatch(method.template().variables()::contains)) {
      // A contract that converts arguments itself, as Spring's does, has left this one to us.
      rewrites.put(index, values::scalar);
    }
  }

  /** Feign keeps an empty value, but not a list of nothing else. */
  private static @Nullable Object alone(@Nullable Object texts) {
    return List.of("").equals(texts) ? "" : texts;
  }

  /** Feign expands a map to its entries, but only where no expander of the core stands between. */
  private static @Nullable Object entries(@Nullable Object value) {
    return Optionals.unwrap(value) instanceof Map<?, ?> map
        ? map.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()).toList()
        : value;
  }

  static boolean hasExpander(MethodMetadata method, int index) {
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
