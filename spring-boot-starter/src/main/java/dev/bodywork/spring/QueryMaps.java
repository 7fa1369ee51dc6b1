package dev.bodywork.spring;

import dev.bodywork.Codecs;
import feign.CollectionFormat;
import feign.MethodMetadata;
import feign.QueryMap;
import feign.QueryMapEncoder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** Gives query objects to the form rules, and a {@code Pageable} or {@code Sort} to Spring. */
final class QueryMaps {
  private static final QueryMapEncoder STOCK = QueryMap.MapEncoder.FIELD.instance();

  /** Spring escapes the commas of {@code name,DESC} itself, and the form rules would again. */
  private static final String COMMA = "%2C";

  private final Codecs codecs;
  private volatile QueryMapEncoder given = STOCK;

  QueryMaps(Codecs codecs) {
    this.codecs = codecs;
  }

  /** Feign also uses this encoder for a header map that is no {@code Map}. */
  QueryMapEncoder enrich(QueryMapEncoder encoder, boolean isSpringsDefault) {
    given = encoder;
    QueryMapEncoder forms = codecs.enrich(isSpringsDefault ? STOCK : encoder);
    return value -> (value instanceof HttpHeaders ? encoder : forms).encode(value);
  }

  void choose(MethodMetadata method) {
    Integer index = method.queryMapIndex();
    if (index != null
        && method.queryMapEncoder() == null
        && SpringTypes.needsSpring(method.method().getParameterTypes()[index])) {
      CollectionFormat format = method.template().collectionFormat();
      method.queryMapEncoder(value -> unescaped(given.encode(value), format));
    }
  }

  private static Map<String, Object> unescaped(Map<String, Object> query, CollectionFormat format) {
    Map<String, Object> plain = new LinkedHashMap<>(query);
    plain.replaceAll(
        (name, value) -> value instanceof Collection<?> orders ? unescaped(orders, format) : value);
    return plain;
  }

  private static List<String> unescaped(Collection<?> orders, CollectionFormat format) {
    Stream<String> texts = orders.stream().map(String::valueOf);
    return format == CollectionFormat.CSV
        ? texts.flatMap(order -> Stream.of(order.split(COMMA))).toList()
        : texts.map(order -> order.replace(COMMA, ",")).toList();
  }
}
