package dev.bodywork.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.PackedQueries;
import dev.bodywork.internal.feign.Shields;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.plan.BuilderParts;
import dev.bodywork.internal.plan.MethodPlan;
import feign.MethodMetadata;
import feign.Param;
import feign.RequestTemplate;
import feign.template.UriUtils;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the text of a header's or a {@code @Body} template's variable as it is, or refuses it. */
final class TextVariables {
  private final MethodMetadata method;
  private final MethodPlan plan;
  private final BuilderParts parts;
  private final Charset bodyCharset;

  TextVariables(MethodMetadata method, MethodPlan plan, BuilderParts parts) {
    this.method = method;
    this.plan = plan;
    this.parts = parts;
    MediaType type = Headers.mediaType(method.template().headers());
    this.bodyCharset = type == null ? UTF_8 : type.charset().orElse(UTF_8);
  }

  /** Where one parameter is used. */
  private record Places(String parameter, boolean header, boolean body, boolean url) {}

  void addTo(Map<Integer, Param.Expander> expanders) {
    RequestTemplate template = method.template();
    method
        .indexToName()
        .forEach(
            (index, names) -> {
              Class<?> type = method.method().getParameterTypes()[index];
              Param.Expander own = expanders.getOrDefault(index, TextVariables::text);
              Places places =
                  new Places(
                      new BodyParameter(
                              index, names.stream().findFirst().orElse(null), type, List.of())
                          .describe(method),
                      mentions(template.headers().values().toString(), names)
                          && !names.contains(PackedQueries.HEADER),
                      mentions(String.valueOf(template.bodyTemplate()), names),
                      mentions(template.url(), names) || hasPattern(template, names));
              if ((places.header() || places.body()) && !isLeftToFeign(type, places)) {
                expanders.put(index, value -> kept(own.expand(value), places));
              }
            });
  }

  @SuppressWarnings("NullAway") // Feign leaves out a variable that expands to null.
  private String kept(@Nullable String text, Places places) {
    if (text == null) {
      return null;
    }
    if (places.header() && hasLineBreak(text) && hasLineBreak(text.strip())) {
      throw Failures.encode(places.parameter(), "a header cannot hold a line break.", null);
    }
    if (places.body()
        && !bodyCharset.equals(UTF_8)
        && !Arrays.equals(text.getBytes(UTF_8), text.getBytes(bodyCharset))) {
      throw Failures.encode(
          places.parameter(),
          "Feign writes a @Body template in UTF-8, and the Content-Type says %s. Pass the whole body as a String."
              .formatted(bodyCharset),
          null);
    }
    if (!Shields.isNeededFor(text)) {
      return text;
    }
    if (places.url() || !parts.isGuarded()) {
      throw Failures.encode(
          places.parameter(),
          "Feign would unescape the %2F, %7B or %7D in it. "
              + (places.url()
                  ? "Give the URL, or the pattern, a parameter of its own."
                  : "Set a client on the builder."),
          null);
    }
    plan.setShielded();
    return Shields.raise(places.header() && !places.body() ? text.strip() : text);
  }

  /** Feign percent-encodes the elements of a list or a map, which keeps them apart. */
  private static boolean isLeftToFeign(Class<?> type, Places places) {
    return Iterable.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || (type == Object.class && places.url());
  }

  /** A token would not match it. */
  private static boolean hasPattern(RequestTemplate template, Collection<String> names) {
    String texts = template.headers().values() + template.bodyTemplate();
    return names.stream().anyMatch(name -> texts.contains("{" + name + ":"));
  }

  private static boolean hasLineBreak(String text) {
    return text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
  }

  /** What Feign makes of a value, or of one element. */
  @SuppressWarnings("NullAway") // Feign leaves out a variable that expands to null.
  private static String text(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> escaped(entry.getKey()) + "=" + escaped(entry.getValue()))
          .collect(Collectors.joining(","));
    }
    return value instanceof Optional<?> optional
        ? optional.map(Object::toString).orElse(null)
        : value.toString();
  }

  private static String escaped(@Nullable Object value) {
    return value == null ? "" : UriUtils.encode(value.toString(), UTF_8);
  }

  static boolean mentions(String template, Collection<String> names) {
    return names.stream()
        .anyMatch(
            name -> template.contains("{" + name + "}") || template.contains("{" + name + ":"));
  }
}
